instruments_sources += files('dp800.c', 'emulator.c')
drivers += 'pp_dp800_driver'
