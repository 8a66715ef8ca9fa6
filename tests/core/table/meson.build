test_sources += files('test-table.c')
