core_sources += files(
  'extremes.c',
  'file.c',
  'filter.c',
  'gauge.c',
  'name.c',
  'pushed.c',
  'reading.c',
  'source.c',
  'types.c',
  'value.c',
  'values.c',
)
