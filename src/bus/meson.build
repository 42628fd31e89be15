core_sources += files(
  'device.c',
  'gpiochip.c',
  'hardware.c',
  'i2c.c',
  'pinmux.c',
  'port.c',
  'probe.c',
  'pwm.c',
  'recorder.c',
  'spi.c',
  'virtual.c',
  gpiod.version().version_compare('>= 2') ? 'gpio_v2.c' : 'gpio_v1.c',
)
