panels_sources = files()
panels_dependencies = [core_dep]

panels_dep = declare_dependency(
  link_with: static_library('panels', panels_sources, c_args: strict_warnings, dependencies: panels_dependencies),
  dependencies: panels_dependencies,
)
