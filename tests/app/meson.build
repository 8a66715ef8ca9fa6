test_sources += files('test-bring-up.c', 'test-run.c')
