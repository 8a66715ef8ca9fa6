translations = import('i18n').gettext('panelproof', install_dir: 'share/locale')[0]

# The programs look for their translations above themselves, so the build folder mirrors an installation.
built_share = meson.project_build_root() / 'share'
run_command('mkdir', '-p', built_share, check: true)
run_command('ln', '-sfn', meson.current_build_dir(), built_share / 'locale', check: true)
