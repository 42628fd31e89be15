leddispd = executable('leddispd',
  files(
    'blank.c', 'catalogue.c', 'check.c', 'crash.c', 'daemon.c', 'driving.c', 'hazards.c', 'load.c',
    'main.c', 'options.c', 'pinout.c', 'pins.c', 'watchdog.c',
  ),
  generated_panels,
  dependencies: core,
  install: true,
)
