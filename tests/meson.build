cmocka_dep = dependency('cmocka', include_type: 'system')

support_dep = declare_dependency(
  link_with: static_library(
    'support',
    'support/check.c',
    'support/line.c',
    'support/lots.c',
    'support/plant.c',
    'support/postgres-server.c',
    'support/program.c',
    'support/readers.c',
    'support/samples.c',
    'support/stock.c',
    c_args: [
      '-DPP_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
      '-DPP_CLI_PROGRAM="@0@"'.format(cli_program.full_path()),
    ],
    dependencies: [cmocka_dep, core_dep, instruments_dep, reports_dep],
  ),
  dependencies: [cmocka_dep, core_dep, instruments_dep, panels_dep, reports_dep],
)

test_env = environment({'G_DEBUG': 'fatal-criticals', 'G_SLICE': 'always-malloc'})
test_env.set(
  'LSAN_OPTIONS',
  'print_suppressions=0:suppressions="@0@"'.format(meson.current_source_dir() / 'support' / 'lsan.supp'),
)

# Each folder adds its files; each file is one test program.
test_sources = []
subdir('core')
subdir('panels')
subdir('instruments')
subdir('reports')
subdir('ui')
subdir('app')
subdir('package')
subdir('fuzz')
subdir('benchmarks')

foreach source : test_sources
  name = fs.stem(source)
  test(name, executable(name, source, dependencies: support_dep), depends: cli_program, env: test_env, timeout: 600)
endforeach
