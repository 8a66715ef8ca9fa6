colord_dir = '/usr/share/colord'
if not fs.is_dir(colord_dir / 'cmf')
  error('The CIE tables are not in ' + colord_dir + '. Install the package colord-data.')
endif

core_sources += custom_target(
  input: [
    'embed-tables.awk',
    colord_dir / 'cmf/CIE1931-2deg-XYZ.cmf',
    colord_dir / 'illuminant/CIE-C.sp',
  ],
  output: 'cie-tables.c',
  command: [find_program('awk'), '-f', '@INPUT0@', 'name=observer', '@INPUT1@', 'name=illuminant_c', '@INPUT2@'],
  capture: true,
)

core_sources += files(
  'color.c',
  'correction.c',
  'gamma.c',
  'patch.c',
  'spectrum.c',
  'temperature.c',
  'files/ccmx.c',
  'files/cgats.c',
  'files/patch-columns.c',
  'files/patch-file.c',
  'files/patch-table.c',
  'files/ti3.c',
)
