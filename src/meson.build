src_include = include_directories('.')

subdir('util')
subdir('render')
subdir('client')
subdir('ctl')
