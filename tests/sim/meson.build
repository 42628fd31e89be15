wrapped = [
  'access', 'clock_now', 'clock_wall', 'job_abandon', 'job_finish', 'job_start', 'log_line',
  'loop_add_timer', 'loop_add_urgent_timer', 'loop_add_watch', 'loop_set_timer', 'mkdir',
  'pthread_join', 'refresh_destroy', 'refresh_next_report', 'refresh_set_cpus',
  'refresh_set_priority', 'sd_event_source_disable_unref', 'sd_event_source_get_enabled',
  'sd_event_source_get_event', 'sd_id128_get_boot', 'textfile_read', 'textfile_replace',
  'thread_start', 'wall_clock_destroy', 'wall_clock_watch',
]
wrap_args = []
foreach name : wrapped
  wrap_args += '-Wl,--wrap=' + name
endforeach

machine = declare_dependency(
  sources: files('machine.c'),
  include_directories: '.',
  dependencies: core,
  link_args: wrap_args,
)

simulate = executable('simulate', 'simulate.c', 'model.c', dependencies: machine)
test('simulation', simulate, args: ['1', is_emulated ? '50' : '200'], suite: 'sim', timeout: 600)
