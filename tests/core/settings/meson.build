test_sources += files(
  'test-change-log.c',
  'test-ini-edit.c',
  'test-loosening.c',
  'test-password.c',
  'test-settings.c',
)
