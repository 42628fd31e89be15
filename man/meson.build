scdoc = find_program('scdoc', required: get_option('man-pages'))

pages = [
  'leddisp-keys.7',
  'leddisp-messages.7',
  'leddisp-panel.5',
  'leddisp-protocol.7',
  'leddisp-templates.7',
  'leddisp-values.7',
  'leddisp.conf.5',
  'leddispd.8',
  'leddispctl.1',
]
if microhttpd.found()
  pages += 'leddisp-web.8'
endif
if mosquitto.found()
  pages += 'leddisp-mqtt.8'
endif

if scdoc.found()
  foreach page : pages
    custom_target(page,
      input: page + '.scd', output: page,
      command: scdoc, feed: true, capture: true,
      install: true, install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
    )
  endforeach
endif
