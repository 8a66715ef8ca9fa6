cli_sources += files(
  'analysis.c',
  'flicker.c',
  'recording.c',
  'response.c',
  'viewing-angle.c',
)
