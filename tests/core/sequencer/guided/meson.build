test_sources += files('test-open-cell.c', 'test-probe-correction.c')
