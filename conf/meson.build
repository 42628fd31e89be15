embed = find_program('../scripts/embed.py')

subdir('fonts')

panel_files = files(
  'panels/lcd-s401c39tr.panel',
  'panels/ltm-y2k19jf.panel',
  'panels/m5451-bicolor-16.panel',
  'panels/stp16-40x7.panel',
)
stock_panels = custom_target('stock_panels',
  input: panel_files,
  output: 'stock_panels.c',
  command: [embed, 'stock_panels', '@OUTPUT@', '@INPUT@'],
)

examples_dir = get_option('datadir') / 'doc' / 'leddisp' / 'examples'
install_data(panel_files, install_dir: examples_dir / 'panels')
install_data('five-displays.conf', 'leddisp.conf', install_dir: examples_dir)
