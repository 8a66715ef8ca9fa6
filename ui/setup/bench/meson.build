ui_sources += files(
  'guide.c',
  'guided-section.c',
  'live-job.c',
  'live-section.c',
  'pattern-picker.c',
  'readout.c',
  'steps.c',
  'survey.c',
)
