subdir('analysis')
subdir('base')
subdir('color')
subdir('record')
subdir('sequencer')
subdir('settings')
subdir('statistics')
subdir('store')
subdir('table')
subdir('text')
subdir('waveform')

# It uses the store's helpers.
subdir('factory')
