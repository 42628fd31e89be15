render = declare_dependency(
  dependencies: picture,
  link_with: static_library('render',
    files(
      'bar.c', 'bdf.c', 'builtin.c', 'characters.c', 'font.c', 'icons.c', 'lamp_row.c', 'lamps.c',
      'numbers.c', 'pixels.c', 'segments.c', 'spelling.c', 'surface.c',
    ),
    font_files,
    font_tables,
    dependencies: picture,
  ),
)
