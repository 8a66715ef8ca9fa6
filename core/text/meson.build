core_sources += files('encoding.c', 'ini-value.c', 'ini.c', 'spelling.c', 'text.c')
