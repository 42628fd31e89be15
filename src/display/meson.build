core_sources += files(
  'brightness.c',
  'display.c',
  'displays.c',
  'health.c',
  'lookahead.c',
  'target.c',
  'trace.c',
)
