ui_sources = files('report-dialogs.c', 'toolkit.c', 'window.c')
ui_dependencies = [
  core_dep,
  instruments_dep,
  panels_dep,
  reports_dep,
  dependency('libcanberra', include_type: 'system'),
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

ui_resource_sources = gnome.compile_resources('ui-resources', 'ui.gresource.xml')

subdir('parts')
subdir('patterns')
subdir('results')
subdir('setup')
subdir('test')
subdir('workplace')

# Linked whole, because nothing refers to the constructor that registers the resources.
ui_resources = static_library(
  'ui-resources',
  ui_resource_sources,
  dependencies: core_dependencies,
)

ui_dep = declare_dependency(
  link_with: static_library('ui', ui_sources, c_args: strict_warnings, dependencies: ui_dependencies),
  link_whole: ui_resources,
  dependencies: ui_dependencies,
)
