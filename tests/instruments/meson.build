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
  link_whole: static_library(
    'rig',
    'support/fake-light.c',
    'support/rig.c',
    'support/script-link.c',
    dependencies: [cmocka_dep, core_dep],
  ),
  dependencies: support_dep,
)

foreach source : [
  'devices/test-admesy.c',
  'devices/test-asteria.c',
  'devices/test-astro-vg.c',
  'devices/test-ca-410.c',
  'devices/test-cr-100.c',
  'devices/test-cs-2000.c',
  'devices/test-klein-k10.c',
  'devices/test-modbus-bus.c',
  'devices/test-murideo.c',
  'devices/test-pgenerator.c',
  'devices/test-rigol-ds1000z.c',
  'devices/test-screen.c',
  'links/test-tcp-link.c',
  'test-driver-faults.c',
  'test-driver-table.c',
  'test-station-file.c',
]
  name = fs.stem(source)
  test(name, executable(name, source, dependencies: rig_dep), env: test_env, timeout: 300)
endforeach

# umockdev's shim is linked rather than preloaded, because AddressSanitizer must be the first library.
umockdev_dep = declare_dependency(
  dependencies: dependency('umockdev-1.0', include_type: 'system'),
  link_args: '-Wl,--push-state,--no-as-needed,-l:libumockdev-preload.so.0,--pop-state',
)

foreach name, extra_sources : {'test-serial-link': [], 'test-usb-link': ['links/usb-device.c']}
  source = 'links' / name + '.c'
  program = executable(
    name,
    [source, 'links/unprivileged.c', extra_sources],
    dependencies: [rig_dep, umockdev_dep],
    export_dynamic: true,
  )
  test(name, program, env: test_env, timeout: 300)
endforeach

# spotread is not built with sanitizers, so what is preloaded into it must not be either.
dev_jail = shared_module('dev-jail', 'support/dev-jail.c', override_options: ['b_sanitize=none'])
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

foreach name : ['test-station', 'test-whole-bench']
  program = executable(name, name + '.c', 'support/figures.c', dependencies: support_dep)
  test(name, program, env: test_env, timeout: 3600)
endforeach
