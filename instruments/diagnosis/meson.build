instruments_sources += files('diagnosis.c', 'ports.c')
