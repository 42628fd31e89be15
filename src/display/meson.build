core_sources += files(
  'director.c',
  'display.c',
  'displays.c',
  'target.c',
  'trace.c',
)
