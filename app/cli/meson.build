cli_sources = files('cli.c', 'main.c', 'printing.c', 'session.c', 'signals.c', 'terminal.c', 'verdicts.c')
subdir('analysis')
subdir('bring-up')
subdir('color')
subdir('fixture')
subdir('records')
subdir('results')
subdir('testing')

cli_program = executable(
  'panelproof-cli',
  cli_sources,
  c_args: strict_warnings,
  dependencies: [core_dep, instruments_dep, panels_dep, reports_dep],
  install: true,
)
