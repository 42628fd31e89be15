unit_tests = ['effects', 'resting', 'rotation', 'rules', 'statefile', 'templates', 'times', 'zones']
unit_needs = [core]
