instruments_sources += files('recorder.c', 'replay.c', 'trace.c')
