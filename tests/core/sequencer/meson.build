test_sources += files('test-mishaps.c', 'test-threads.c', 'test-units.c')

test(
  'test-transitions',
  executable('test-transitions', 'test-transitions.c', 'toy-bench.c', dependencies: support_dep),
  env: test_env,
  timeout: 600,
)

subdir('fixture')
