test_sources += files('test-mishaps.c', 'test-threads.c', 'test-units.c')

subdir('fixture')
subdir('guided')
subdir('response')
