reports_sources = files(
  'drawing/document.c',
  'drawing/label.c',
  'drawing/palette.c',
  'json-export.c',
  'json-record.c',
  'json.c',
  'output.c',
  'page/items.c',
  'page/notes.c',
  'page/page.c',
  'page/verdict.c',
  'plots/canvas.c',
  'plots/chromaticity.c',
  'plots/points.c',
  'plots/save.c',
  'plots/trace.c',
  'plots/transitions.c',
  'unit-report.c',
)
reports_dependencies = [
  core_dep,
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('plplot', include_type: 'system'),
]

reports_dep = declare_dependency(
  link_with: static_library('reports', reports_sources, c_args: strict_warnings, dependencies: reports_dependencies),
  dependencies: reports_dependencies,
)
