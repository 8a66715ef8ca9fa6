ui_sources += files('job.c', 'runner.c', 'shelf.c', 'workplace.c')
