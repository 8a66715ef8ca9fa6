instruments_sources = []
instruments_dependencies = [
  core_dep,
  dependency('libserialport', include_type: 'system'),
  dependency('libusb-1.0', include_type: 'system'),
]

drivers = []

subdir('devices')
subdir('diagnosis')
subdir('driver')
subdir('emulation')
subdir('links')
subdir('station')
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
