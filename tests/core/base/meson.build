test_sources += files('test-clock.c', 'test-number.c', 'test-phrase.c')
