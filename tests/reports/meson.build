# See tests/support/lsan.supp. Whole stacks are slow to record, so only the test that prints Chinese has them.
whole_stacks_env = test_env
whole_stacks_env.set('ASAN_OPTIONS', 'fast_unwind_on_malloc=0:malloc_context_size=14')

foreach name : [
  'test-documents',
  'test-exports',
  'test-json',
  'test-output',
  'test-plot-maps',
  'test-plots',
  'test-unfinished-exports',
  'test-unit-report',
  'test-wording',
]
  program = executable(name, name + '.c', dependencies: support_dep)
  test(name, program, depends: [cli_program, translations], env: test_env, timeout: 900)
  if name == 'test-unit-report'
    test(name + '-chinese', program, args: 'chinese*', env: whole_stacks_env, timeout: 600)
  endif
endforeach
