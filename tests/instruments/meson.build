test_sources += files()

# The drivers' tests bring their own light in place of the virtual panel's, so they are built apart.
wrapped_light = [
  'pp_virtual_panel_show',
  'pp_sensor_glance_cd_m2',
  'pp_sensor_read_xyz',
  'pp_sensor_read_spectrum',
  'pp_sensor_record',
]
rig_dep = declare_dependency(
  link_args: '-Wl,--wrap=' + ',--wrap='.join(wrapped_light),
  link_whole: static_library('rig', 'fake-light.c', 'rig.c', 'script-link.c', dependencies: [cmocka_dep, core_dep]),
  dependencies: support_dep,
)

foreach name : [
  'test-asteria',
  'test-astro-vg',
  'test-ca-410',
  'test-cs-2000',
  'test-driver-faults',
  'test-generators',
  'test-klein-k10',
  'test-meters',
  'test-rigol-ds1000z',
  'test-station-file',
  'test-tcp-link',
]
  test(name, executable(name, name + '.c', dependencies: rig_dep), env: test_env, timeout: 300)
endforeach

# umockdev's shim is linked rather than preloaded, because AddressSanitizer must be the first library.
umockdev_dep = declare_dependency(
  dependencies: dependency('umockdev-1.0', include_type: 'system'),
  link_args: '-Wl,--push-state,--no-as-needed,-l:libumockdev-preload.so.0,--pop-state',
)

foreach name, extra_sources : {'test-serial-link': [], 'test-usb-link': ['usb-device.c']}
  program = executable(name, name + '.c', extra_sources, dependencies: [rig_dep, umockdev_dep], export_dynamic: true)
  test(name, program, env: test_env, timeout: 300)
endforeach

# spotread is not built with sanitizers, so what is preloaded into it must not be either.
dev_jail = shared_module('dev-jail', 'dev-jail.c', override_options: ['b_sanitize=none'])
test(
  'test-outside-programs',
  executable(
    'test-outside-programs',
    'test-outside-programs.c',
    c_args: '-DPP_DEV_JAIL="@0@"'.format(dev_jail.full_path()),
    dependencies: rig_dep,
  ),
  depends: dev_jail,
  env: test_env,
  timeout: 300,
)

test(
  'test-whole-bench',
  executable('test-whole-bench', 'test-whole-bench.c', 'figures.c', dependencies: support_dep),
  env: test_env,
  timeout: 3600,
)
