cmocka = dependency('cmocka', required: get_option('tests'))

# An emulator is ten times slower, so the longest random tests draw a quarter of their cases there.
is_emulated = meson.is_cross_build()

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
      test(name, program, suite: folder, timeout: 300, env: is_emulated ? ['TEXTS=15'] : [])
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
