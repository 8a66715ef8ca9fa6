test_sources += files('test-query.c')

store_support_dep = declare_dependency(
  link_with: static_library('store-support', 'stock.c', 'synthetic.c', dependencies: support_dep),
  dependencies: support_dep,
)

foreach name : ['test-central', 'test-chain', 'test-nothing-lost', 'test-store']
  program = executable(name, name + '.c', dependencies: store_support_dep)
  test(name, program, depends: cli_program, env: test_env, timeout: 1800)
endforeach
