microhttpd = dependency('libmicrohttpd', version: '>= 0.9.71', required: get_option('web'))
if not microhttpd.found()
  subdir_done()
endif

page = {
  'html': ['index'],
  'css': ['base', 'displays', 'editors', 'face'],
  'js': [
    'api', 'card', 'displays', 'dom', 'face', 'file', 'glyphs', 'lamps', 'main', 'menus',
    'preview', 'shapes', 'stored', 'template',
  ],
  'svg': ['icon'],
}

page_tables = []
foreach extension, names : page
  inputs = []
  foreach name : names
    inputs += 'page' / name + '.' + extension
  endforeach
  page_tables += custom_target('page_' + extension,
    input: inputs,
    output: 'page_' + extension + '.c',
    command: [embed, 'page_' + extension, '@OUTPUT@', '@INPUT@'],
  )
endforeach

executable('leddisp-web',
  files('address.c', 'api.c', 'feed.c', 'guard.c', 'http.c', 'main.c', 'options.c', 'page.c',
    'relay.c'),
  page_tables,
  dependencies: [client, microhttpd, dependency('threads')],
  install: true,
)
