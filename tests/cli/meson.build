test_sources += files('test-run.c')
