/* How the programs end. */
#pragma once

#include <glib.h>

/* Writes what is buffered, and skips the libraries' exit handlers. A thread may still be waiting inside libpq
 * or libcups, and it would crash on what those handlers free, turning any status into a signal. */
G_NORETURN void pp_exit (int status);
