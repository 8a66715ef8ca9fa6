test(
  'test-operator-rules',
  executable('test-operator-rules', 'test-operator-rules.c', dependencies: [support_dep, ui_dep]),
  env: test_env,
)

desk_dependencies = [support_dep, dependency('atspi-2', include_type: 'system')]
desk_dep = declare_dependency(
  link_with: static_library('desk', 'desk.c', 'screen.c', 'widget-tree.c', dependencies: desk_dependencies),
  dependencies: desk_dependencies,
)

# A test of the real window, in any folder, is: test(NAME, on_own_display, args: [PROGRAM, desk_args], kwargs: desk_kwargs)
# Each gets a display and a session bus of its own.
on_own_display = find_program('on-own-display')
desk_args = [window_program, cli_program]
desk_kwargs = {'env': test_env, 'timeout': 900, 'priority': 1}

foreach name : ['test-window', 'test-window-scanning', 'test-window-shift']
  program = executable(name, name + '.c', dependencies: desk_dep)
  test(name, on_own_display, args: [program, desk_args], kwargs: desk_kwargs)
endforeach

executable('screen-tool', 'screen-tool.c', dependencies: desk_dep)

bench_test = executable('test-window-bench', 'served-bench.c', 'test-window-bench.c', dependencies: desk_dep)
test('test-window-bench', on_own_display, args: [bench_test, desk_args], kwargs: desk_kwargs)

patterns_test = executable(
  'test-window-patterns',
  'served-bench.c',
  'test-window-patterns.c',
  dependencies: [desk_dep, dependency('x11', include_type: 'system')],
  link_args: '-Wl,--wrap=pp_sensor_read_xyz',
)
test('test-window-patterns', on_own_display, args: [patterns_test, desk_args], kwargs: desk_kwargs)

subdir('results')
subdir('setup')
