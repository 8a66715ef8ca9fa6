/* tcp:HOST:PORT, a plain byte stream. */
#pragma once

#include "instruments/links/link.h"

PpLink *pp_tcp_link_new (const char *address, PpClock *clock, GError **error);

/* Makes a socket non-blocking, and has it send short messages at once. */
void pp_tcp_tune_socket (GSocket *socket);
