core_sources += files(
  'command.c',
  'delivery.c',
  'factory.c',
  'worker.c',
)

install_subdir(meson.project_source_root() / 'data' / 'examples', install_dir: get_option('datadir') / 'panelproof')
