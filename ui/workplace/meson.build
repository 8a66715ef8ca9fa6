ui_sources += files(
  'job.c',
  'memory.c',
  'pattern-screen.c',
  'pattern-view.c',
  'runner.c',
  'shelf.c',
  'workplace.c',
)
