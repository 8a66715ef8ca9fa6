core_sources += files(
  'decimal.c',
  'encoding.c',
  'ini-value.c',
  'ini.c',
  'row.c',
  'spelling.c',
  'table-layout.c',
  'table.c',
  'text.c',
  'time-stamps.c',
  'waveform-columns.c',
  'waveform-file.c',
)
