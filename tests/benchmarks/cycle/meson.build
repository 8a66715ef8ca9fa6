benchmark(
  'cycle',
  executable('benchmark-cycle', 'baseline.c', 'cycle.c', 'floor.c', dependencies: support_dep),
  timeout: 900,
)
