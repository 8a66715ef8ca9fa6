core_sources += files('geometry.c', 'pattern.c')
