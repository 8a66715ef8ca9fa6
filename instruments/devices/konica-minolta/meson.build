instruments_sources += files('dialog.c', 'settings.c')
