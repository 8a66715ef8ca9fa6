test_sources += files('test-bring-up.c')

test(
  'test-whole-bench',
  executable('test-whole-bench', 'test-whole-bench.c', 'figures.c', dependencies: support_dep),
  env: test_env,
  timeout: 3600,
)
