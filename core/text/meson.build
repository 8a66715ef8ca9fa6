core_sources += files(
  'decimal.c',
  'encoding.c',
  'ini-keys.c',
  'ini-values.c',
  'ini.c',
  'reader.c',
  'spelling.c',
  'text.c',
)
