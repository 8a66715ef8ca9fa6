cli_sources = files(
  'backlight.c',
  'bench.c',
  'cli.c',
  'export.c',
  'main.c',
  'models.c',
  'run.c',
  'session.c',
  'signals.c',
  'terminal.c',
)

cli_program = executable(
  'panelproof-cli',
  cli_sources,
  c_args: strict_warnings,
  dependencies: [core_dep, instruments_dep, panels_dep, reports_dep],
  install: true,
)
