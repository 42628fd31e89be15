embed = find_program('../scripts/embed.py')

subdir('fonts')
