test_sources += files('test-ini.c', 'test-text.c')
