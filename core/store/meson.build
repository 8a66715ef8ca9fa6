core_sources += files(
  'calibration.c',
  'database.c',
  'record-tables.c',
  'runs.c',
  'schema.c',
  'store.c',
  'table.c',
)
