core_sources += files(
  'clock.c',
  'error.c',
  'exit.c',
  'installation.c',
  'mo-file.c',
  'number.c',
  'phrase.c',
  'progress.c',
)
