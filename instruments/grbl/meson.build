instruments_sources += files('conversation.c', 'emulator.c', 'grbl.c', 'protocol.c')
drivers += 'pp_grbl_driver'
