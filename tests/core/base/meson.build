test_sources += files('test-clock.c', 'test-number.c')
