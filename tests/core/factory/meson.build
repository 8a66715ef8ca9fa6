foreach name : ['test-forwarding', 'test-hooks']
  program = executable(name, name + '.c', dependencies: support_dep)
  test(name, program, depends: cli_program, env: test_env, timeout: 1800)
endforeach
