instruments_sources += files(
  'optics.c',
  'panel.c',
  'fixture.c',
  'operator.c',
  'power.c',
  'sensor.c',
  'unit.c',
  'virtual-bench.c',
)
