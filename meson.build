project('leddisp', 'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
prefix = get_option('prefix')
# The config is in /etc for /usr and for /usr/local, and else below the prefix.
etc = prefix / get_option('sysconfdir')
if prefix == '/usr/local' and get_option('sysconfdir') == 'etc'
  etc = '/etc'
endif
config_dir = etc / 'leddisp'
socket_path = '/run/leddisp/leddisp.sock'

add_project_arguments(
  '-D_GNU_SOURCE',
  '-D_TIME_BITS=64', # so that a 32-bit Pi outlasts 2038
  '-DLEDDISP_VERSION="@0@"'.format(meson.project_version()),
  '-DLEDDISP_CONFIG="@0@"'.format(config_dir / 'leddisp.conf'),
  '-DLEDDISP_SOCKET="@0@"'.format(socket_path),
  '-DLEDDISP_STATE_DIR="/var/lib/leddisp"',
  cc.get_supported_arguments(
    '-Wshadow', '-Wformat=2', '-Wundef', '-Wvla', '-Wwrite-strings', '-Wpointer-arith',
    '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wold-style-definition',
    '-Wimplicit-fallthrough', '-Wlogical-op', '-Wduplicated-cond',
    '-Wno-format-truncation', # snprintf is how messages are cut to size
  ),
  language: 'c',
)

subdir('conf')
subdir('src')
subdir('man')
subdir('systemd')
subdir('tests')
