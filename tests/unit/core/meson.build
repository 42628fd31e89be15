unit_tests = [
  'handover', 'inifile', 'meter', 'pace', 'panel', 'panelfile', 'parse', 'suggest', 'text',
  'textfile', 'wires',
  'balance', 'pinmux', 'refresh', 'sysfs',
]
unit_needs = [core]
