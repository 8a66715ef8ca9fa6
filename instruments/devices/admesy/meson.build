instruments_sources += files('asteria-emulator.c', 'asteria.c', 'colorimeter-emulator.c', 'colorimeter.c', 'identity.c')
drivers += ['pp_admesy_driver', 'pp_asteria_driver']
