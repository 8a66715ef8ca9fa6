core_sources += files('edge.c', 'flicker.c', 'packed.c', 'response.c', 'waveform.c')
