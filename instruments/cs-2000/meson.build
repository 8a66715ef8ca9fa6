instruments_sources += files('cs-2000.c', 'emulator.c')
