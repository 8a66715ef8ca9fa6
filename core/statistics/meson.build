core_sources += files(
  'capability.c',
  'chart.c',
  'drift.c',
  'gauge.c',
  'lot.c',
  'rules.c',
  'sampling.c',
  'series-file.c',
  'series.c',
  'what-if.c',
)
