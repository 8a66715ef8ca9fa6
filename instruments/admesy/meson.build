instruments_sources += files('asteria.c', 'emulator.c')
drivers += 'pp_asteria_driver'
