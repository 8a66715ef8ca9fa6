core_sources += files(
  'calibration.c',
  'database.c',
  'query-indexes.c',
  'query.c',
  'record-tables.c',
  'runs.c',
  'schema.c',
  'sqlite.c',
  'store.c',
  'table.c',
)
