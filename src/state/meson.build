core_sources += files(
  'state.c',
  'statefile.c',
)
