core_dependencies += dependency('libsodium', include_type: 'system')

core_sources += files(
  'change-log.c',
  'changes.c',
  'config-file.c',
  'ini-edit.c',
  'loosening.c',
  'password.c',
  'setting.c',
  'settings.c',
)
