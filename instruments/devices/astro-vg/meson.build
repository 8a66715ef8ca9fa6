instruments_sources += files('astro-vg.c', 'emulator.c')
drivers += 'pp_astro_vg_driver'
