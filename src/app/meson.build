core_sources += files(
  'app.c',
  'rules.c',
)
