
client = declare_dependency(
  dependencies: util,
  link_with: static_library('client',
    files('client.c', 'credential.c', 'diagnose.c', 'json.c', 'record.c', 'request.c'),
    dependencies: util,
  ),
)
