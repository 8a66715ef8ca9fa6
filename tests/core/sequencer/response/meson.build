test(
  'test-transitions',
  executable('test-transitions', 'test-transitions.c', 'toy-bench.c', dependencies: support_dep),
  env: test_env,
  timeout: 600,
)
