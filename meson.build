project(
  'panelproof',
  'c',
  version: '0.1.0',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
fs = import('fs')
gnome = import('gnome')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DPP_VERSION="@0@"'.format(meson.project_version()),
  # Callbacks have fixed signatures, and tables leave optional members out.
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
  language: 'c',
)

strict_warnings = cc.get_supported_arguments(
  '-Wconversion',
  '-Wduplicated-cond',
  '-Wformat=2',
  '-Wimplicit-fallthrough',
  '-Wlogical-op',
  '-Wmissing-prototypes',
  '-Wpointer-arith',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
  '-Wwrite-strings',
)

root_include = include_directories('.')

subdir('core')
subdir('panels')
subdir('instruments')
subdir('reports')
subdir('ui')
subdir('app')
subdir('po')
subdir('data')
if get_option('tests')
  subdir('tests')
endif

# All that is installed, without the tests.
alias_target('programs', cli_program, window_program, manual_pages, translations)
