# These share sample records, so they are built here and not from test_sources.
report_samples = static_library('report-samples', 'readers.c', 'samples.c', dependencies: support_dep)

foreach name : ['test-json', 'test-output', 'test-plots', 'test-unit-report']
  program = executable(name, name + '.c', link_with: report_samples, dependencies: support_dep)
  test(name, program, env: test_env, timeout: 600)
endforeach
