ui_sources = files(
  'focus-keeper.c',
  'item-row.c',
  'item-table.c',
  'keystrokes.c',
  'panel-map.c',
  'printing.c',
  'runner.c',
  'scanner.c',
  'shapes.c',
  'test-page.c',
  'toolkit.c',
  'verdict-view.c',
  'window.c',
  'wording.c',
)
ui_dependencies = [
  core_dep,
  panels_dep,
  reports_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

ui_resource_sources = gnome.compile_resources('ui-resources', 'ui.gresource.xml')

subdir('results')
subdir('setup')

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
