core_sources += files('clock.c', 'error.c', 'installation.c', 'number.c', 'progress.c')
