# Every build replays the kept inputs; scripts/fuzz links the same targets with libFuzzer.
whole_daemon = declare_dependency(
  dependencies: machine,
  link_args: '-Wl,--wrap=display_config_destroy',
)

foreach name : ['config', 'font', 'hook', 'panel', 'reading', 'request', 'snapshot', 'state', 'template']
  source = 'fuzz_' + name + '.c'
  needs = name in ['request', 'snapshot'] ? whole_daemon : core
  if name == 'hook'
    source = [source, hook_parser]
    needs = client
  endif
  if get_option('fuzzers')
    executable('fuzz_' + name, source, dependencies: needs, link_args: '-fsanitize=fuzzer')
  else
    replay = executable('replay_' + name, source, 'replay.c', dependencies: needs)
    test(name, replay, args: meson.current_source_dir() / 'inputs' / name, suite: 'inputs',
      timeout: 300)
  endif
endforeach
