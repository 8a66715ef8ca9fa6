ui_sources += files(
  'parts.c',
  'point-map.c',
  'rows.c',
)
