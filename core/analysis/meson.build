core_sources += files('color-analysis.c', 'figures.c', 'places.c')
