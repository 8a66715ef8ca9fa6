ui_sources += files(
  'job.c',
  'order-memory.c',
  'runner.c',
  'shelf.c',
  'workplace.c',
)
