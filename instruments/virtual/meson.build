instruments_sources += files(
  'optics.c',
  'panel.c',
  'sensor.c',
  'station.c',
  'unit.c',
  'virtual-bench.c',
)
