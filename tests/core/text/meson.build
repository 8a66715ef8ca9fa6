test_sources += files('test-ini.c', 'test-table.c', 'test-text.c', 'test-waveform-file.c')
