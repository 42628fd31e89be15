render = declare_dependency(
  dependencies: picture,
  link_with: static_library('render',
    files(
      'bar.c', 'bdf.c', 'builtin.c', 'font.c', 'lamp_row.c', 'lamps.c', 'pixels.c', 'segments.c',
      'spelling.c', 'surface.c',
    ),
    font_files,
    dependencies: picture,
  ),
)
