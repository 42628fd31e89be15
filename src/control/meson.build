core_sources += files(
  'asking.c',
  'listener.c',
  'picture.c',
  'posting.c',
  'raw.c',
  'request.c',
  'saving.c',
  'server.c',
  'showing.c',
  'storing.c',
  'valuing.c',
  'verbs.c',
)
