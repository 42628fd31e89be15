unit_tests = ['arguments', 'client', 'draw', 'prompt', 'records']
unit_needs = [ctl]
