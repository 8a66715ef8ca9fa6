instruments_sources += files('screen.c')
drivers += 'pp_screen_driver'
