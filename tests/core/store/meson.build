test_sources += files('test-query.c')

synthetic = static_library('synthetic', 'synthetic.c', dependencies: support_dep)

foreach name : ['test-central', 'test-chain', 'test-nothing-lost', 'test-store', 'test-sync']
  program = executable(name, name + '.c', link_with: synthetic, dependencies: support_dep)
  test(name, program, depends: cli_program, env: test_env, timeout: 1800)
endforeach
