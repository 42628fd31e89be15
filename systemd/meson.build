# systemd and udev look in lib/, not in libdir, below both /usr and /usr/local.
unit_dir = prefix / 'lib' / 'systemd' / 'system'

services = ['leddisp.service']
if microhttpd.found()
  services += 'leddisp-web.service'
endif
if mosquitto.found()
  services += 'leddisp-mqtt.service'
endif

# Not configure_file's @name@ form, which would also take the @ of systemd's own syntax.
foreach service : services
  custom_target(service,
    input: service + '.in',
    output: service,
    command: [
      'sed',
      '-e', 's|%BINDIR%|@0@|'.format(prefix / get_option('bindir')),
      '-e', 's|%CONFIGDIR%|@0@|'.format(config_dir),
      '@INPUT@',
    ],
    capture: true,
    install: true,
    install_dir: unit_dir,
  )
endforeach
install_data('leddisp.socket', install_dir: unit_dir)
install_data('leddisp.sysusers', rename: 'leddisp.conf', install_dir: prefix / 'lib' / 'sysusers.d')
install_data('60-leddisp.rules', install_dir: prefix / 'lib' / 'udev' / 'rules.d')

meson.add_install_script('after-install', meson.project_source_root() / 'conf' / 'leddisp.conf',
  config_dir)

# Said here, because meson hides what an install script prints.
summary({
  'Config': config_dir / 'leddisp.conf',
  'As a service': ['sudo systemctl enable --now leddisp', 'sudo usermod -aG leddisp "$USER"'],
  'As yourself': [
    'export LEDDISP_SOCKET=~/.leddisp.sock',
    '"@0@" -s "$LEDDISP_SOCKET" --state-dir ~/.leddisp &'.format(
      prefix / get_option('bindir') / 'leddispd'),
  ],
}, section: 'After meson install')
