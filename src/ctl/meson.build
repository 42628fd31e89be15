ctl = declare_dependency(
  dependencies: client,
  link_with: static_library('ctl',
    files(
      'arguments.c',
      'canvas.c',
      'cell.c',
      'commands.c',
      'draw.c',
      'help.c',
      'keys.c',
      'map.c',
      'posting.c',
      'prompt.c',
      'report.c',
      'run.c',
      'selftest.c',
      'stream.c',
      'survey.c',
      'terminal.c',
      'transfer.c',
      'watch.c',
    ),
    dependencies: client,
  ),
)

executable('leddispctl', 'main.c', dependencies: ctl, install: true)
