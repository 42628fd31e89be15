core_sources += files(
  'append.c',
  'bar.c',
  'content.c',
  'layer.c',
  'ledbuffer.c',
)
