core_sources += files(
  'config-file.c',
  'ini-edit.c',
  'setting.c',
  'settings.c',
)
