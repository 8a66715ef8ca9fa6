instruments_sources = []
instruments_dependencies = [
  core_dep,
  dependency('libserialport', include_type: 'system'),
  dependency('libusb-1.0', include_type: 'system'),
]

subdir('virtual')

instruments_dep = declare_dependency(
  link_with: static_library('instruments', instruments_sources, c_args: strict_warnings, dependencies: instruments_dependencies),
  dependencies: instruments_dependencies,
)
