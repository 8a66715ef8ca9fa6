panels_sources = files(
  'catalog.c',
  'datasheet.c',
  'item-group.c',
  'model-file.c',
  'plan-file.c',
  'points.c',
  'serial.c',
)

data_folder = get_option('datadir') / 'panelproof'

panels_dep = declare_dependency(
  link_with: static_library(
    'panels',
    panels_sources,
    c_args: [strict_warnings, '-DPP_DATA_FOLDER="@0@"'.format(data_folder)],
    dependencies: core_dep,
  ),
  dependencies: core_dep,
)

install_subdir('models', install_dir: data_folder)
install_subdir('plans', install_dir: data_folder)

# The programs look for their data above themselves, so the build folder mirrors an installation.
built_data = meson.project_build_root() / data_folder
run_command('mkdir', '-p', built_data, check: true)
foreach folder : ['models', 'plans']
  run_command('ln', '-sfn', meson.current_source_dir() / folder, built_data / folder, check: true)
endforeach
