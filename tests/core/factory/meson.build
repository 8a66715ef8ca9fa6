test(
  'test-hooks',
  executable('test-hooks', 'test-hooks.c', dependencies: store_support_dep),
  depends: cli_program,
  env: test_env,
  timeout: 1800,
)
