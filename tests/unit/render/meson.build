unit_tests = ['bdf', 'fallbacks', 'fonts', 'matrix', 'segments']
unit_needs = [render]
