cli_sources += files(
  'color.c',
)
