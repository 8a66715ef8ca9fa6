instruments_sources += files('dialog.c', 'driver.c', 'picture.c', 'shared-link.c')
