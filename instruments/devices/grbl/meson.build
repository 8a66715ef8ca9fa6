instruments_sources += files('carriage.c', 'dialog.c', 'emulator.c', 'grbl.c', 'protocol.c')
drivers += 'pp_grbl_driver'
