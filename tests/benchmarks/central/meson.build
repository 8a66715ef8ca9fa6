benchmark(
  'central',
  executable('benchmark-central', 'benchmark-central.c', dependencies: store_support_dep),
  env: test_env,
  timeout: 7200,
)
