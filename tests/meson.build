cmocka = dependency('cmocka', required: get_option('tests'))

# Each folder of unit/ lists its tests, and the parts of src/ that they need.
if cmocka.found()
  foreach folder : ['content', 'core', 'ctl', 'menu', 'render', 'sources']
    unit_tests = []
    unit_needs = []
    subdir('unit' / folder)
    foreach name : unit_tests
      source = 'unit' / folder / 'test_' + name + '.c'
      program = executable('test_' + name, source,
        include_directories: 'unit', dependencies: [cmocka, unit_needs])
      test(name, program, suite: folder, timeout: 300)
    endforeach
  endforeach
endif

subdir('bench')
subdir('pi')

executable('button', 'wire/button.c', dependencies: core)

if cmocka.found() or get_option('fuzzers')
  subdir('sim')
  subdir('fuzz')
endif
