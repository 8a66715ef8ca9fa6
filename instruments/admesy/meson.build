instruments_sources += files('asteria.c', 'colorimeter-emulator.c', 'colorimeter.c', 'emulator.c')
drivers += ['pp_admesy_driver', 'pp_asteria_driver']
