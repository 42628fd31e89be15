# These need no HTTP library, and the fuzzers link them too.
api_parser = files('address.c', 'api.c', 'guard.c', 'relay.c', 'token.c')
hook_parser = files('hook/form.c', 'hook/report.c', 'hook/senders.c')
hook_waitlist = files('hook/journal.c', 'hook/name.c', 'hook/waitlist.c')

microhttpd = dependency('libmicrohttpd', version: '>= 0.9.71', required: get_option('web'))
if not microhttpd.found()
  subdir_done()
endif

page = {
  'html': ['index'],
  'css': ['base', 'displays', 'editors', 'face', 'status'],
  'js': [
    'alerts', 'api', 'card', 'controls', 'displays', 'dom', 'face', 'file', 'glyphs', 'lamps',
    'main', 'menus', 'preview', 'shapes', 'state', 'stored', 'tables', 'template', 'words',
  ],
  'svg': ['alert', 'icon'],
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
  files('feed.c', 'hook/hooks.c', 'hook/queue.c', 'http.c', 'main.c', 'options.c', 'page.c',
    'response.c'),
  api_parser,
  hook_parser,
  hook_waitlist,
  page_tables,
  dependencies: [client, microhttpd, dependency('threads')],
  install: true,
)
