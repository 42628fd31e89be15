unit_tests = ['ambient', 'decoder', 'hold', 'menu']
unit_needs = [core]
