if not get_option('fuzzers')
  subdir_done()
endif

# A target NAME is fuzz-NAME.c and the folder seeds/NAME. Beside each name is what it links to.
fuzzers = {
  'ccmx': core_dep,
  'ini': core_dep,
  'model': panels_dep,
  'packed': core_dep,
  'patches': panels_dep,
  'plan': panels_dep,
  'replies': [instruments_dep, panels_dep],
  'serial': panels_dep,
  'station': instruments_dep,
  'table': core_dep,
  'text': core_dep,
  'waveform-file': core_dep,
}

foreach name, dependency : fuzzers
  executable(
    'fuzz-' + name,
    'fuzz-' + name + '.c',
    dependencies: dependency,
    link_args: '-fsanitize=fuzzer',
  )
endforeach
