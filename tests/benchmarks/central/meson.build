benchmark(
  'central',
  executable('benchmark-central', 'benchmark-central.c', dependencies: support_dep),
  env: test_env,
  timeout: 7200,
)
