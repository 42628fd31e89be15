embed = find_program('../scripts/embed.py')

subdir('fonts')

panel_files = files(
  'panels/gpio-lamps.panel',
  'panels/hd44780-16x2.panel',
  'panels/hd44780-16x4.panel',
  'panels/hd44780-20x4.panel',
  'panels/ht16k33-4x7.panel',
  'panels/ht16k33-4x14.panel',
  'panels/lcd-s401c39tr.panel',
  'panels/ltm-y2k19jf.panel',
  'panels/m5451-bicolor-16.panel',
  'panels/max7219-8digit.panel',
  'panels/max7219-fc16.panel',
  'panels/sh1106-128x64.panel',
  'panels/ssd1306-128x32.panel',
  'panels/ssd1306-128x64.panel',
  'panels/stp16-40x7.panel',
  'panels/tm1637-4digit.panel',
  'panels/tm1637-4digit-points.panel',
  'panels/tm1637-6digit.panel',
)
stock_panels = custom_target('stock_panels',
  input: panel_files,
  output: 'stock_panels.c',
  command: [embed, 'stock_panels', '@OUTPUT@', '@INPUT@'],
)
generated_panels = custom_target('generated_panels',
  input: 'chain595.about',
  output: 'generated_panels.c',
  command: [embed, 'generated_panels', '@OUTPUT@', '@INPUT@'],
)
dashboards = custom_target('dashboards',
  input: [
    'dashboards/128x32.conf', 'dashboards/128x64.conf', 'dashboards/16x2.conf',
    'dashboards/16x4.conf', 'dashboards/20x4.conf', 'dashboards/alerts.conf',
  ],
  output: 'dashboards.c',
  command: [embed, 'dashboards', '@OUTPUT@', '@INPUT@'],
)

examples_dir = get_option('datadir') / 'doc' / 'leddisp' / 'examples'
install_data(panel_files, install_dir: examples_dir / 'panels')
install_data('appliance.conf', '50-leddisp-time.rules', install_dir: examples_dir)
install_data('five-displays.conf', 'home-server.conf', 'leddisp.conf', install_dir: examples_dir)
