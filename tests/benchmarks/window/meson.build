timed_window = executable(
  'timed-panelproof',
  'stopwatch.c',
  objects: window_program.extract_all_objects(recursive: false),
  dependencies: [instruments_dep, ui_dep],
)

benchmark(
  'window',
  on_own_display,
  args: [executable('benchmark-window', 'laps.c', 'stalls.c', dependencies: desk_dep), timed_window, cli_program],
  timeout: 900,
)
