instruments_sources += files('file.c', 'keys.c', 'station.c')
