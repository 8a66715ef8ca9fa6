ui_sources += files('results-page.c')
