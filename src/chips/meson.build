core_sources += files(
  'chips.c',
  'dimming.c',
  'frame.c',
  'ht16k33.c',
  'max7219.c',
  'mm5450.c',
  'pcf85162.c',
  'shift.c',
  'tm1637.c',
)
