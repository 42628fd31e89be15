font_files = custom_target('font_files',
  input: ['7-segment.txt', '14-segment.txt', '16-segment.txt', 'matrix.txt', 'substitutes.txt'],
  output: 'font_files.c',
  command: [embed, 'font_files', '@OUTPUT@', '@INPUT@'],
)
