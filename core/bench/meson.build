core_sources += files(
  'bench.c',
  'conoscope.c',
  'corners.c',
  'instrument.c',
)
