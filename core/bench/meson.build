core_sources += files(
  'bench.c',
  'instrument.c',
)
