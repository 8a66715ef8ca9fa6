# A target NAME is fuzz-NAME.c and the folder seeds/NAME. Beside each name is what it links to.
fuzzers = {
  'ccmx': core_dep,
  'change-log': core_dep,
  'conoscope': core_dep,
  'ini': core_dep,
  'model': panels_dep,
  'packed': core_dep,
  'patches': panels_dep,
  'plan': panels_dep,
  'replies': [instruments_dep, panels_dep],
  'samples': core_dep,
  'serial': panels_dep,
  'series': core_dep,
  'settings': core_dep,
  'station': instruments_dep,
  'table': core_dep,
  'text': core_dep,
  'trace': instruments_dep,
  'waveform-file': core_dep,
}

foreach name, dependency : fuzzers
  source = 'fuzz-' + name + '.c'
  if get_option('fuzzers')
    executable('fuzz-' + name, source, dependencies: dependency, link_args: '-fsanitize=fuzzer')
  else
    # Never built: this gives clang-tidy and editors the target's flags.
    static_library('fuzz-' + name, source, dependencies: dependency, build_by_default: false)
  endif
endforeach
