core_sources += files(
  'lamps.c',
  'mounting.c',
  'panel.c',
)
