test(
  'test-install',
  executable(
    'test-install',
    'test-install.c',
    c_args: ['-DPP_BUILD_DIR="@0@"'.format(meson.project_build_root()), '-DPP_PREFIX="@0@"'.format(get_option('prefix'))],
    dependencies: support_dep,
  ),
  env: test_env,
  timeout: 300,
)
