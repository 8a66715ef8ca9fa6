if not get_option('fuzzers')
  subdir_done()
endif

# A target NAME is fuzz-NAME.c and the folder seeds/NAME. Beside each name is what it links to.
fuzzers = {
  'ccmx': core_dep,
  'ini': core_dep,
  'patches': core_dep,
  'table': core_dep,
  'text': core_dep,
  'waveform-file': core_dep,
}

fuzz_programs = []
foreach name, dependency : fuzzers
  fuzz_programs += executable(
    'fuzz-' + name,
    'fuzz-' + name + '.c',
    dependencies: dependency,
    link_args: '-fsanitize=fuzzer',
  )
endforeach
alias_target('fuzzers', fuzz_programs)
