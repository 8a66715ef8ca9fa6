ui_sources += files(
  'engineer-settings.c',
  'engineer.c',
  'log-section.c',
  'password-dialog.c',
  'setup-page.c',
  'welcome.c',
)
ui_dependencies += dependency('gtksourceview-5', include_type: 'system')
ui_resource_sources += gnome.compile_resources('setup-resources', 'setup.gresource.xml', c_name: 'setup')

configure_file(output: 'data-folder.h', configuration: {'PP_DATA_FOLDER': '"@0@"'.format(data_folder)})

subdir('bench')
subdir('editing')
subdir('parts')
