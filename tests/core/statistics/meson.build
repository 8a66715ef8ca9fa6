test_sources += files('test-statistics.c')
