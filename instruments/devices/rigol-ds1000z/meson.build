instruments_sources += files('ds1000z.c', 'emulator.c', 'memory.c', 'ranging.c')
drivers += 'pp_ds1000z_driver'
