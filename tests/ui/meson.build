test(
  'test-operator-text',
  executable('test-operator-text', 'test-operator-text.c', dependencies: [support_dep, ui_dep]),
  env: test_env,
)

# Each drives the real program on a display and a session bus of its own.
on_own_display = find_program('on-own-display')
desk_dependencies = [support_dep, dependency('atspi-2', include_type: 'system')]
desk = static_library('desk', 'desk.c', 'screen.c', dependencies: desk_dependencies)

foreach name : ['test-window', 'test-window-scanning']
  test(
    name,
    on_own_display,
    args: [
      executable(name, name + '.c', link_with: desk, dependencies: desk_dependencies),
      window_program,
      cli_program,
    ],
    env: test_env,
    timeout: 900,
    priority: 1,
  )
endforeach
