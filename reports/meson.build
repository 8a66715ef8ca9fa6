reports_sources = files(
  'json-export.c',
  'json-record.c',
  'json.c',
  'output.c',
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
