subdir('common')
subdir('ctl')
subdir('web')
subdir('mqtt')
