jansson = dependency('jansson')
utf8proc = dependency('libutf8proc')

util = declare_dependency(
  include_directories: src_include,
  dependencies: [jansson, utf8proc, cc.find_library('m')],
  link_with: static_library('util',
    files(
      'alloc.c', 'buffer.c', 'clock.c', 'embedded.c', 'error.c', 'jsonpath.c', 'log.c', 'parse.c',
      'suggest.c', 'text.c', 'textfile.c',
    ),
    include_directories: src_include,
    dependencies: [jansson, utf8proc],
  ),
)
