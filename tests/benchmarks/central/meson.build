benchmark(
  'central',
  executable('benchmark-central', 'benchmark-central.c', dependencies: factory_support_dep),
  env: test_env,
  timeout: 7200,
)
