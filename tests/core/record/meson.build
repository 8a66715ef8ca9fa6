test_sources += files('test-verdict.c')
