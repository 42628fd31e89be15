# Programs for the guest.
executable('bare_scan', 'bare_scan.c', dependencies: core)
shared_module('overrun', 'overrun.c', name_prefix: '', dependencies: dependency('dl'))
