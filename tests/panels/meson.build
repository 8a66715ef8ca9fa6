test_sources += files('test-adding-a-model.c', 'test-models.c', 'test-serial.c')
