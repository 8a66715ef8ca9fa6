factory_support_dep = declare_dependency(
  link_with: static_library(
    'factory-support',
    '../reports/readers.c',
    'server.c',
    'stock.c',
    'synthetic.c',
    dependencies: support_dep,
  ),
  dependencies: support_dep,
)

foreach name : ['test-central', 'test-chain', 'test-hooks', 'test-nothing-lost', 'test-store']
  program = executable(name, name + '.c', dependencies: factory_support_dep)
  test(name, program, depends: cli_program, env: test_env, timeout: 1800)
endforeach
