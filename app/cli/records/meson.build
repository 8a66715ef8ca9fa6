cli_sources += files(
  'backup.c',
  'deliver.c',
  'prune.c',
  'records.c',
  'sync.c',
  'verify.c',
)
