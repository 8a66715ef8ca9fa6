ui_sources += files(
  'focus-keeper.c',
  'item-row.c',
  'item-table.c',
  'keystrokes.c',
  'panel-map.c',
  'scanner.c',
  'shapes.c',
  'test-page.c',
  'unit-job.c',
  'verdict-view.c',
  'wording.c',
)
