core_sources += files('clock.c', 'error.c', 'installation.c', 'number.c', 'phrase.c', 'progress.c')
