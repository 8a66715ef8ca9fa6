instruments_sources += files('cr-100.c', 'dialog.c', 'emulator.c')
drivers += 'pp_cr100_driver'
