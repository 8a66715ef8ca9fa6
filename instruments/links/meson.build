instruments_sources += files(
  'address.c',
  'descriptor.c',
  'link.c',
  'reply.c',
  'serial.c',
  'tcp.c',
  'usb-port.c',
  'usbtmc.c',
)
