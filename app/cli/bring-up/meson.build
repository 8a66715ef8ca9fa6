cli_sources += files(
  'bring-up.c',
  'check.c',
)
