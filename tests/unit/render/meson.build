unit_tests = ['bdf', 'bidi', 'fallbacks', 'fonts', 'matrix', 'segments']
unit_needs = [render]
