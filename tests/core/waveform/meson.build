test_sources += files('test-station-flicker.c', 'test-waveform-file.c')

synthetic_dep = declare_dependency(
  link_with: static_library('synthetic', 'synthetic.c', dependencies: core_dep),
  dependencies: support_dep,
)

foreach name : ['test-analyze-recording', 'test-flicker-methods', 'test-recordings', 'test-response', 'test-short-windows']
  program = executable(name, name + '.c', dependencies: synthetic_dep)
  test(name, program, depends: cli_program, env: test_env, timeout: 600)
endforeach
