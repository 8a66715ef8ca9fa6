instruments_sources += files('cs-2000.c', 'emulator.c')
drivers += 'pp_cs2000_driver'
