instruments_sources += files('astro-vg.c', 'emulator.c')
