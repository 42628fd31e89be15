mosquitto = dependency('libmosquitto', version: '>= 2.0', required: get_option('mqtt'))

if mosquitto.found()
  executable('leddisp-mqtt',
    files(
      'backoff.c', 'bridge.c', 'broker.c', 'command.c', 'discovery.c', 'journal.c', 'link.c',
      'main.c', 'node.c', 'options.c', 'retained.c', 'view.c', 
      '../../util/job.c', '../../util/loop.c',
    ),
    dependencies: [client, mosquitto, dependency('libsystemd'), dependency('threads')],
    install: true,
  )
endif
