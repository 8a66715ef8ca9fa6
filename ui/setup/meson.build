ui_sources += files('setup-page.c', 'welcome.c')
