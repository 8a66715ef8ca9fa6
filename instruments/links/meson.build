instruments_sources += files('descriptor.c', 'link.c', 'serial.c', 'tcp.c', 'usb-port.c', 'usbtmc.c')
