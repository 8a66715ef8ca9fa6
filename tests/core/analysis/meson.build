test_sources += files('test-analyze-color.c', 'test-open-cell.c', 'test-probe-correction.c', 'test-sheets.c')
