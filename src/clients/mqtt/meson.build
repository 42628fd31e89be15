mosquitto = dependency('libmosquitto', version: '>= 2.0', required: get_option('mqtt'))

if mosquitto.found()
  executable('leddisp-mqtt',
    files(
      'backlog.c', 'backoff.c', 'bridge.c', 'broker.c', 'command.c', 'delivery.c', 'discovery.c',
      'heard.c', 'link.c', 'main.c', 'node.c', 'options.c', 'queue.c', 'retained.c', 'sensor.c',
      'topics.c', 'view.c',
      '../../util/job.c', '../../util/loop.c',
    ),
    dependencies: [client, mosquitto, dependency('libsystemd'), dependency('threads')],
    install: true,
  )
endif
