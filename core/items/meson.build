core_sources += files(
  'chromaticity.c',
  'contrast.c',
  'crosstalk.c',
  'evaluation.c',
  'flicker-item.c',
  'gray-to-gray.c',
  'luminance.c',
  'methods.c',
  'rise-fall.c',
  'transmittance.c',
  'white-variation.c',
)
