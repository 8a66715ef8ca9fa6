core_sources += files('instrument.c')
