unit_tests = ['effects', 'rotation', 'rules', 'statefile', 'templates', 'times']
unit_needs = [core]
