test_sources += files('test-analyze-color.c', 'test-sheets.c')
