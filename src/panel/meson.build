# leddispctl draws pictures too.
picture = declare_dependency(
  dependencies: util,
  link_with: static_library('picture', 'picture.c', dependencies: util),
)

panel_sources = files(
  'lcd.c',
  'lcd_rom.c',
  'mounting.c',
  'oled.c',
  'panel.c',
)
