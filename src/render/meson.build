# FreeType is loaded when a config names a font, so only its headers are needed here.
freetype = dependency('freetype2', include_type: 'system').partial_dependency(compile_args: true)
fribidi = dependency('fribidi', version: '>= 1.0', include_type: 'system')

render = declare_dependency(
  dependencies: picture,
  link_with: static_library('render',
    files(
      'bar.c', 'bdf_tidy.c', 'bidi.c', 'builtin.c', 'characters.c', 'font.c', 'font_charset.c',
      'font_face.c', 'font_file.c', 'freetype.c', 'icons.c', 'lamp_row.c', 'lamps.c', 'numbers.c',
      'pixels.c', 'segments.c', 'spelling.c', 'surface.c',
    ),
    font_files,
    font_tables,
    dependencies: [picture, freetype, fribidi, dependency('dl')],
  ),
)
