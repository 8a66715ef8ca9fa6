core_sources += files(
  'backlight.c',
  'calibrations.c',
  'capture.c',
  'darkness.c',
  'matching.c',
  'prepare.c',
  'run.c',
  'sequencer.c',
  'settling.c',
  'stills.c',
  'transitions.c',
  'watch.c',
)
