core_sources += files(
  'keypad.c',
  'menu.c',
  'text.c',
  'time_entry.c',
  'timedate.c',
)
