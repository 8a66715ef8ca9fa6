core_sources += files('color-analysis.c', 'places.c')
