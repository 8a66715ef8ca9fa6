test('test-editing', executable('test-editing', 'test-editing.c', dependencies: [support_dep, ui_dep]), env: test_env)

foreach name : ['test-setup-page', 'test-setup-fixture']
  program = executable(name, name + '.c', 'engineer-desk.c', dependencies: desk_dep)
  test(name, on_own_display, args: [program, desk_args], kwargs: desk_kwargs)
endforeach
