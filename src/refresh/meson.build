core_sources += files(
  'handover.c',
  'meter.c',
  'output.c',
  'pace.c',
  'refresh.c',
  'scan.c',
)
