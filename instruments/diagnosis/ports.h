/* The USB devices that could be instruments, from the descriptors that the kernel has already read. Nothing
 * is opened. */
#pragma once

#include <glib.h>

typedef struct
{
  char *link;        /* for a station file, under a name that survives replugging where there is one */
  char *node;        /* "/dev/ttyUSB0", or NULL for a USBTMC device */
  char *usb_id;      /* "0403:6001" */
  char *description; /* its maker, product and serial number, as far as it gives them */
  char *drivers;     /* that its ID suggests, as in "ca-410 or cs-2000"; or NULL */
} PpPort;

/* Of PpPort, in the order of their links. `root` holds sys and dev; it is "/" except in tests. */
GPtrArray *pp_ports_list (const char *root);

/* The name and process ID of another program that has the file open, or NULL if none can be seen. The path is
 * absolute. */
char *pp_ports_find_user (const char *path);
