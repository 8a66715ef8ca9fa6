test_sources += files('test-engineer.c', 'test-settings.c')
