cli_sources += files(
  'analyze-color.c',
  'color.c',
  'correction-make.c',
  'correction-stored.c',
  'corrections.c',
)
