core_sources += files(
  'access.c',
  'balance.c',
  'handover.c',
  'meter.c',
  'output.c',
  'pace.c',
  'refresh.c',
  'resident.c',
  'scan.c',
  'sequence.c',
  'wordcache.c',
)
