unit_tests = ['effects', 'resting', 'right_to_left', 'rotation', 'rules', 'statefile', 'templates', 'times', 'zones']
unit_needs = [core]
