core_sources += files(
  'item.c',
  'measurements.c',
  'record.c',
  'verdict.c',
)
