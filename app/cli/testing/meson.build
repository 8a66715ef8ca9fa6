cli_sources += files(
  'backlight.c',
  'bench.c',
  'models.c',
  'run.c',
  'testing.c',
  'timeline.c',
)
