instruments_sources += files()
