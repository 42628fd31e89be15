ctl = declare_dependency(
  dependencies: [client, picture],
  link_with: static_library('ctl',
    files(
      'arguments.c',
      'canvas.c',
      'cell.c',
      'commands.c',
      'draw.c',
      'fullscreen.c',
      'help.c',
      'keys.c',
      'map.c',
      'post.c',
      'prompt.c',
      'report.c',
      'run.c',
      'screen.c',
      'scrollback.c',
      'selftest.c',
      'stream.c',
      'survey.c',
      'terminal.c',
      'transfer.c',
      'watch.c',
    ),
    dependencies: [client, picture],
  ),
)

executable('leddispctl', 'main.c', dependencies: ctl, install: true)

# Bash loads a file by the name of the command.
bash_dir = get_option('datadir') / 'bash-completion' / 'completions'
install_data('completion/leddispctl.bash', rename: 'leddispctl', install_dir: bash_dir)
install_symlink('leddispd', pointing_to: 'leddispctl', install_dir: bash_dir)
install_data('completion/leddispctl.zsh', rename: '_leddispctl',
  install_dir: get_option('datadir') / 'zsh' / 'site-functions')
