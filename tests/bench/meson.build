# The parts of scripts/bench for which Python is too slow.
foreach name : ['bare_loop', 'client']
  executable(name, name + '.c', dependencies: util)
endforeach
