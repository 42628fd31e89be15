leddispd = executable('leddispd',
  files(
    'blank.c', 'crash.c', 'daemon.c', 'load.c', 'main.c', 'options.c', 'record.c', 'watchdog.c',
  ),
  files('catalogue.c', 'check.c', 'pinout.c'),
  generated_panels,
  dependencies: core,
  install: true,
)
