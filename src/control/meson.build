core_sources += files(
  'asking.c',
  'listener.c',
  'raw.c',
  'request.c',
  'server.c',
  'showing.c',
  'verbs.c',
)
