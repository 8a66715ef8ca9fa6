instruments_sources += files(
  'optics.c',
  'panel.c',
  'sensor.c',
  'unit.c',
)
