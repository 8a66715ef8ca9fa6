reports_sources = files()
reports_dependencies = [core_dep]

reports_dep = declare_dependency(
  link_with: static_library('reports', reports_sources, c_args: strict_warnings, dependencies: reports_dependencies),
  dependencies: reports_dependencies,
)
