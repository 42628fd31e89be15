unit_tests = ['effects', 'rotation', 'rules', 'statefile', 'templates', 'times', 'zones']
unit_needs = [core]
