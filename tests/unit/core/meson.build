unit_tests = [
  'handover', 'inifile', 'meter', 'pace', 'panel', 'panelfile', 'parse', 'suggest', 'text',
  'textfile', 'wires',
  'balance', 'pinmux', 'sysfs',
]
unit_needs = [core]
