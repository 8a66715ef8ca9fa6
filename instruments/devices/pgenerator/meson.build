instruments_sources += files('emulator.c', 'pgenerator.c')
drivers += 'pp_pgenerator_driver'
