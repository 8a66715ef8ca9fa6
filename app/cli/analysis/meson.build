cli_sources += files(
  'analysis.c',
)
