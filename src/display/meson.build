core_sources += files(
  'display.c',
  'displays.c',
  'target.c',
  'trace.c',
)
