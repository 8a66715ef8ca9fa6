test('test-editing', executable('test-editing', 'test-editing.c', dependencies: [support_dep, ui_dep]), env: test_env)

test(
  'test-setup-page',
  on_own_display,
  args: [executable('test-setup-page', 'test-setup-page.c', dependencies: desk_dep), desk_args],
  kwargs: desk_kwargs,
)
