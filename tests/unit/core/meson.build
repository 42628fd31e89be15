unit_tests = [
  'handover', 'inifile', 'meter', 'pace', 'panel', 'panelfile', 'parse', 'suggest', 'text',
  'textfile', 'wires',
  'balance', 'pinmux',
]
unit_needs = [core]
