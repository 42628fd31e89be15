core_sources += files(
  'chain595.c',
  'claims.c',
  'config.c',
  'display.c',
  'inifile.c',
  'keys.c',
  'modules.c',
  'panelfile.c',
  'portkeys.c',
  'problems.c',
  'source.c',
  'wiring.c',
)
