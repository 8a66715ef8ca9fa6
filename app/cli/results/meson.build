cli_sources += files(
  'answer.c',
  'export.c',
  'list.c',
  'plot.c',
  'results.c',
  'sample.c',
  'search.c',
  'stats-lot.c',
  'stats-process.c',
  'stats-what-if.c',
  'timeline.c',
)
