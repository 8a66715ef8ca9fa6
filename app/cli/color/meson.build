cli_sources += files(
  'analyze-color.c',
  'color.c',
  'correction-keep.c',
  'correction-make.c',
  'corrections.c',
)
