core_sources += files(
  'headings.c',
  'layout.c',
  'row.c',
  'table.c',
)
