leddispd = executable('leddispd',
  files(
    'blank.c', 'crash.c', 'daemon.c', 'load.c', 'main.c', 'options.c', 'record.c', 'watchdog.c',
  ),
  dependencies: core,
  install: true,
  install_dir: get_option('sbindir'),
)
