# The table of test items, in the order in which they are offered. NAME.c defines pp_NAME_methods.
method_files = [
  'luminance',
  'contrast',
  'white-variation',
  'crosstalk',
  'transmittance',
  'chromaticity',
  'gray-to-gray',
  'rise-fall',
  'flicker',
  'gamma',
  'supply',
  'viewing-angle',
  'warm-up',
]

core_sources += files('evaluation.c', 'methods.c')
method_list = ''
foreach name : method_files
  core_sources += files(name + '.c')
  method_list += ' DO (@0@)'.format(name.underscorify())
endforeach
configure_file(output: 'method-files.h', configuration: {'PP_FOR_EACH_METHOD_FILE(DO)': method_list})
