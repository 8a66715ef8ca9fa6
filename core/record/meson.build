core_sources += files(
  'item.c',
  'loads-and-curves.c',
  'measurements.c',
  'record.c',
  'verdict.c',
)
