core_sources = []
core_dependencies = [
  cc.find_library('m'),
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('gsl', include_type: 'system'),
  dependency('lcms2', include_type: 'system'),
  dependency('libpq', include_type: 'system'),
  dependency('sqlite3', include_type: 'system'),
]

subdir('analysis')
subdir('base')
subdir('bench')
subdir('color')
subdir('factory')
subdir('items')
subdir('model')
subdir('record')
subdir('sequencer')
subdir('settings')
subdir('statistics')
subdir('store')
subdir('table')
subdir('text')
subdir('waveform')

core_dep = declare_dependency(
  link_with: static_library(
    'core',
    core_sources,
    c_args: strict_warnings,
    dependencies: core_dependencies,
    include_directories: root_include,
  ),
  dependencies: core_dependencies,
  include_directories: root_include,
)
