core_sources += files(
  'geometry.c',
  'model.c',
  'pattern.c',
  'plan.c',
)
