unit_tests = ['demand', 'extremes', 'gauge', 'source_config', 'source_types', 'wallclock']
unit_needs = [core]
