instruments_sources = files('drivers.c', 'station-file.c')
instruments_dependencies = [
  core_dep,
  dependency('libserialport', include_type: 'system'),
  dependency('libusb-1.0', include_type: 'system'),
]

subdir('admesy')
subdir('astro-vg')
subdir('ca-410')
subdir('cs-2000')
subdir('emulation')
subdir('konica-minolta')
subdir('links')
subdir('virtual')

instruments_dep = declare_dependency(
  link_with: static_library('instruments', instruments_sources, c_args: strict_warnings, dependencies: instruments_dependencies),
  dependencies: instruments_dependencies,
)
