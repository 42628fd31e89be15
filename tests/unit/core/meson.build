unit_tests = [
  'handover', 'inifile', 'meter', 'pace', 'panel', 'panelfile', 'parse', 'suggest', 'text',
  'textfile', 'wires',
]
unit_needs = [core]
