font_files = custom_target('font_files',
  input: ['7-segment.txt', '14-segment.txt', '16-segment.txt', 'substitutes.txt'],
  output: 'font_files.c',
  command: [embed, 'font_files', '@OUTPUT@', '@INPUT@'],
)
font_tables = custom_target('font_tables',
  input: [
    'matrix.txt', 'characters.txt', 'screen-8.txt', 'screen-12.txt', 'screen-24.txt',
    'screen-32.txt',
  ],
  output: 'font_tables.c',
  command: [find_program('../../scripts/compile_fonts.py'), '@OUTPUT@', '@INPUT@'],
)
