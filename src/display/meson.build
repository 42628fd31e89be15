core_sources += files(
  'brightness.c',
  'display.c',
  'displays.c',
  'health.c',
  'target.c',
  'trace.c',
)
