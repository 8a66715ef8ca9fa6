cli_sources += files(
  'export.c',
  'results.c',
)
