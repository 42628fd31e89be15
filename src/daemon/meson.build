leddispd = executable('leddispd',
  files(
    'blank.c', 'blank_record.c', 'catalogue.c', 'check.c', 'crash.c', 'daemon.c', 'detect.c',
    'hazards.c', 'load.c', 'main.c', 'options.c', 'pinout.c', 'pins.c', 'watchdog.c',
  ),
  dashboards, generated_panels,
  dependencies: core,
  install: true,
)
