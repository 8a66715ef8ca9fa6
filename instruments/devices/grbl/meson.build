instruments_sources += files('dialog.c', 'emulator.c', 'grbl.c', 'protocol.c')
drivers += 'pp_grbl_driver'
