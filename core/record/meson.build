core_sources += files(
  'item.c',
  'loads-and-sweeps.c',
  'measurements.c',
  'record.c',
  'verdict.c',
)
