benchmark('long-recording', find_program('long-recording.py'), args: cli_program, timeout: 600)
benchmark('short-window', executable('short-window', 'short-window.c', dependencies: synthetic_dep), timeout: 120)
