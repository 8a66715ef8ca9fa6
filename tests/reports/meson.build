# These share sample records, so they are built here and not from test_sources.
report_samples = static_library('report-samples', 'readers.c', 'samples.c', dependencies: support_dep)

# See lsan.supp. Whole stacks are slow to record, so only the test that prints Chinese has them.
whole_stacks_env = test_env
whole_stacks_env.set('ASAN_OPTIONS', 'fast_unwind_on_malloc=0:malloc_context_size=14')

foreach name : ['test-json', 'test-output', 'test-plot-maps', 'test-plots', 'test-unit-report']
  program = executable(name, name + '.c', link_with: report_samples, dependencies: support_dep)
  test(name, program, env: test_env, timeout: 600)
  if name == 'test-unit-report'
    test(name + '-chinese', program, args: 'many_items*', env: whole_stacks_env, timeout: 600)
  endif
endforeach
