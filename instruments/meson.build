instruments_sources = files('dialog.c', 'drivers.c', 'picture.c', 'station-file.c', 'station-keys.c')
instruments_dependencies = [
  core_dep,
  dependency('libserialport', include_type: 'system'),
  dependency('libusb-1.0', include_type: 'system'),
]

# A device's folder adds its PpDriver to this list.
drivers = []

subdir('admesy')
subdir('astro-vg')
subdir('ca-410')
subdir('cr-100')
subdir('cs-2000')
subdir('diagnosis')
subdir('emulation')
subdir('grbl')
subdir('klein-k10')
subdir('konica-minolta')
subdir('links')
subdir('modbus')
subdir('murideo')
subdir('pgenerator')
subdir('rigol-dp800')
subdir('rigol-ds1000z')
subdir('screen')
subdir('trace')
subdir('virtual')

configure_file(
  output: 'driver-list.h',
  configuration: {'PP_FOR_EACH_DRIVER(apply)': 'apply (' + ') apply ('.join(drivers) + ')'},
)

instruments_dep = declare_dependency(
  link_with: static_library('instruments', instruments_sources, c_args: strict_warnings, dependencies: instruments_dependencies),
  dependencies: instruments_dependencies,
)
