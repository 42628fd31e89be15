# Every build replays the kept inputs; scripts/fuzz links the same targets with libFuzzer.
foreach name : ['config', 'font', 'panel', 'request', 'state', 'template']
  source = 'fuzz_' + name + '.c'
  if get_option('fuzzers')
    executable('fuzz_' + name, source, dependencies: core, link_args: '-fsanitize=fuzzer')
  else
    replay = executable('replay_' + name, source, 'replay.c', dependencies: core)
    test(name, replay, args: meson.current_source_dir() / 'inputs' / name, suite: 'inputs')
  endif
endforeach
