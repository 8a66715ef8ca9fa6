ui_sources += files('pattern-screen.c', 'pattern-view.c', 'screen-host.c')
