test_sources += files('test-models.c')
