cli_sources += files(
  'analyze-color.c',
  'color.c',
)
