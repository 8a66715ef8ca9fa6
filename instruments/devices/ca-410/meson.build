instruments_sources += files('ca-410.c', 'emulator.c', 'reading.c')
drivers += 'pp_ca410_driver'
