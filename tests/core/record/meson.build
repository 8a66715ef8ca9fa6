test_sources += files('test-evaluation.c', 'test-verdict.c')
