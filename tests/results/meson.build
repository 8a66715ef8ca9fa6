results_stock = static_library('results-stock', '../factory/server.c', 'stock.c', dependencies: support_dep)

foreach name : ['test-statistics', 'test-query', 'test-exports', 'test-unfinished-exports', 'test-documents']
  program = executable(name, name + '.c', link_with: [results_stock, report_samples], dependencies: support_dep)
  test(name, program, depends: cli_program, env: test_env, timeout: 900)
endforeach
