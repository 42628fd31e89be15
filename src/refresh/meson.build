core_sources += files(
  'handover.c',
  'meter.c',
  'output.c',
  'pace.c',
  'refresh.c',
  'resident.c',
  'scan.c',
)
