cli_sources += files(
  'records.c',
)
