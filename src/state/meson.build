core_sources += files(
  'persist.c',
  'records.c',
  'restore.c',
  'snapshot.c',
  'state.c',
  'statefile.c',
)
