render = declare_dependency(
  dependencies: util,
  link_with: static_library('render',
    files(
      'bdf.c', 'builtin.c', 'font.c', 'layout_matrix.c', 'layout_segments.c', 'spelling.c',
      'strip.c',
    ),
    font_files,
    dependencies: util,
  ),
)
