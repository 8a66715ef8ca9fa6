instruments_sources += files('emulator-link.c', 'emulator.c', 'faults.c', 'parameters.c', 'server.c')
