instruments_sources += files('asteria.c', 'colorimeter-emulator.c', 'colorimeter.c', 'asteria-emulator.c')
drivers += ['pp_admesy_driver', 'pp_asteria_driver']
