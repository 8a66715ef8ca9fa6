cli_sources += files('bench.c', 'models.c', 'run.c', 'testing.c')
