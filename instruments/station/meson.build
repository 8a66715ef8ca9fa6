instruments_sources += files('connection.c', 'file.c', 'keys.c', 'station.c')
