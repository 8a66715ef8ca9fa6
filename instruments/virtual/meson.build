instruments_sources += files(
  'optics.c',
  'panel.c',
  'fixture.c',
  'operator.c',
  'power.c',
  'sensor.c',
  'spot.c',
  'unit.c',
  'virtual-bench.c',
)
