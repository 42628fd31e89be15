src_include = include_directories('.')

subdir('util')
subdir('panel')
subdir('render')
subdir('clients')

gpiod = dependency('libgpiod', version: '>= 1.6')
core_needs = [
  util,
  render,
  gpiod,
  cc.find_library('i2c', has_headers: 'i2c/smbus.h'),
  dependency('inih'),
  dependency('libevdev'),
  dependency('libsystemd', version: '>= 247'),
  dependency('threads'),
]

# All of the daemon but its main program, so that unit tests can link it too.
core_sources = files('util/job.c', 'util/loop.c', 'daemon/core.c') + panel_sources
subdir('bus')
subdir('chips')
subdir('refresh')
subdir('sources')
subdir('content')
subdir('config')
subdir('display')
subdir('app')
subdir('state')
subdir('menu')
subdir('control')

core = declare_dependency(
  link_with: static_library('core', core_sources, stock_panels, dependencies: core_needs),
  dependencies: core_needs,
)

subdir('daemon')
