test_sources += files('test-correction.c', 'test-patch.c', 'test-spectrum.c', 'test-temperature.c')
