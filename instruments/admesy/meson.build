instruments_sources += files('asteria.c', 'emulator.c')
