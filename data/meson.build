application_id = 'org.panelproof.Panelproof'
datadir = get_option('datadir')

install_data('desktop' / application_id + '.desktop', install_dir: datadir / 'applications')
install_data('desktop' / application_id + '.metainfo.xml', install_dir: datadir / 'metainfo')
install_data('desktop' / application_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('udev/70-panelproof.rules', install_dir: 'lib/udev/rules.d')
install_subdir('examples', install_dir: datadir / 'panelproof')

manual_pages = []
foreach name, program : {'panelproof': window_program, 'panelproof-cli': cli_program}
  install_data('completion/panelproof-cli', rename: name, install_dir: datadir / 'bash-completion/completions')
  manual_pages += custom_target(
    input: 'manual' / name + '.1.in',
    output: name + '.1',
    command: [find_program('manual/write-page'), '@INPUT@', program, meson.project_version()],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endforeach

install_subdir(
  meson.project_source_root() / 'docs',
  strip_directory: true,
  exclude_directories: 'images/scenes',
  exclude_files: 'images/regenerate',
  install_dir: datadir / 'doc/panelproof',
)
