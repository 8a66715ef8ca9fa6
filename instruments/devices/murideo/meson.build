instruments_sources += files('emulator.c', 'murideo.c', 'protocol.c')
drivers += 'pp_murideo_driver'
