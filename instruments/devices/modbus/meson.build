instruments_sources += files('bus.c', 'climate.c', 'emulator.c', 'frame.c', 'relays.c')
drivers += ['pp_modbus_relays_driver', 'pp_xy_md02_driver']
