# These need no MQTT library, and the fuzzer links them too.
mqtt_parser = files('command.c', 'sensor.c', 'view.c')
mqtt_backlog = files('backlog.c', 'delivery.c', 'queue.c')

mosquitto = dependency('libmosquitto', version: '>= 2.0', required: get_option('mqtt'))

if mosquitto.found()
  executable('leddisp-mqtt',
    files(
      'backoff.c', 'bridge.c', 'broker.c', 'connection.c', 'discovery.c', 'history.c', 'link.c',
      'main.c', 'node.c', 'options.c', 'retained.c', 'topics.c',
      '../../util/job.c', '../../util/loop.c',
    ),
    mqtt_backlog,
    mqtt_parser,
    dependencies: [client, mosquitto, dependency('libsystemd'), dependency('threads')],
    install: true,
  )
endif
