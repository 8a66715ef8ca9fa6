core_sources += files(
  'command.c',
  'delivery.c',
  'factory.c',
  'worker.c',
)
