core_sources += files(
  'electrical.c',
  'geometry.c',
  'item-spec.c',
  'model.c',
  'pattern.c',
  'plan.c',
)
