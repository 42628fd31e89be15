# Every build replays the kept inputs; scripts/fuzz links the same targets with libFuzzer.
whole_daemon = declare_dependency(
  dependencies: machine,
  link_args: '-Wl,--wrap=display_config_destroy',
)

clients = declare_dependency(
  dependencies: [ctl, dependency('threads')],
  link_with: static_library('api', api_parser, dependencies: client),
)

without_daemon = declare_dependency(
  dependencies: clients,
  link_whole: static_library('fake_client', 'fake_client.c', dependencies: client),
  link_args: '-Wl,--wrap=client_connect,--wrap=client_request,--wrap=print_error',
)

fuzz_targets = {
  'api': without_daemon,
  'arguments': ctl,
  'config': core,
  'font': core,
  'guard': clients,
  'hook': declare_dependency(dependencies: client, sources: hook_parser),
  'import': without_daemon,
  'journal': declare_dependency(dependencies: client, sources: hook_waitlist),
  'map': ctl,
  'mqtt': declare_dependency(dependencies: client, sources: mqtt_parser),
  'panel': core,
  'picture': ctl,
  'pins': core,
  'prompt': ctl,
  'reading': core,
  'reply': clients,
  'request': whole_daemon,
  'session': declare_dependency(dependencies: [client, core], sources: mqtt_backlog),
  'snapshot': whole_daemon,
  'state': core,
  'stream': without_daemon,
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
