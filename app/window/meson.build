window_program = executable(
  'panelproof',
  'main.c',
  'options.c',
  c_args: strict_warnings,
  dependencies: [instruments_dep, ui_dep],
  install: true,
)
