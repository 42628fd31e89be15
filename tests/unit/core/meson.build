unit_tests = [
  'handover', 'inifile', 'meter', 'pace', 'panel', 'panelfile', 'parse', 'suggest', 'text',
  'textfile',
]
unit_needs = [core]
