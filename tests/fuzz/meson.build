# Every build replays the kept inputs; scripts/fuzz links the same targets with libFuzzer.
whole_daemon = declare_dependency(
  dependencies: machine,
  link_args: '-Wl,--wrap=display_config_destroy',
)

without_daemon = declare_dependency(
  dependencies: [ctl, dependency('threads')],
  sources: api_parser,
  link_args: '-Wl,--wrap=client_connect,--wrap=client_request,--wrap=print_error',
)

fuzz_targets = {
  'client': without_daemon,
  'config': core,
  'font': core,
  'hook': declare_dependency(dependencies: client, sources: hook_parser),
  'journal': declare_dependency(dependencies: client, sources: hook_waitlist),
  'mqtt': declare_dependency(dependencies: client, sources: mqtt_parser),
  'panel': core,
  'picture': ctl,
  'pins': core,
  'reading': core,
  'request': whole_daemon,
  'session': declare_dependency(dependencies: [client, core], sources: mqtt_backlog),
  'snapshot': whole_daemon,
  'state': core,
  'template': core,
}

foreach name, needs : fuzz_targets
  source = 'fuzz_' + name + '.c'
  if get_option('fuzzers')
    executable('fuzz_' + name, source, dependencies: needs, link_args: '-fsanitize=fuzzer')
  else
    replay = executable('replay_' + name, source, 'replay.c', dependencies: needs)
    test(name, replay, args: meson.current_source_dir() / 'inputs' / name, suite: 'inputs',
      timeout: 300)
  endif
endforeach
