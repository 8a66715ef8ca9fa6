benchmark(
  'results',
  find_program('results.py'),
  args: [cli_program, executable('benchmark-queries', 'queries.c', dependencies: core_dep)],
  timeout: 1800,
)
