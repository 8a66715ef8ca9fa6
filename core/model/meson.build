core_sources += files(
  'electrical.c',
  'geometry.c',
  'model.c',
  'pattern.c',
  'plan.c',
)
