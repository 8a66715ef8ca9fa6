instruments_sources += files('emulator.c', 'klein-k10.c', 'protocol.c', 'stream.c')
drivers += 'pp_k10_driver'
