core_sources += files(
  'chips.c',
  'mm5450.c',
  'pcf85162.c',
  'shift.c',
)
