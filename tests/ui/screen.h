/* Reads a program's windows through AT-SPI, as a screen reader does. A wait that is never met fails the test,
 * and prints what the screen said. */
#pragma once

#include "tests/support/check.h"

#include <atspi/atspi.h>

/* Polls until the condition holds. FALSE after a deadline that only a hung program reaches. */
gboolean wait_until (gboolean (*condition) (gconstpointer data), gconstpointer data);

/* One line for each widget: "role|description|name", then "|focused" or "|disabled" where that holds. A field
 * has "=" and its text after its name. */
char *screen_read (int pid);

/* `pattern` is a regular expression, in which ^ and $ match at each line. */
gboolean screen_shows (int pid, const char *pattern);
void screen_wait_for (int pid, const char *pattern);

/* Each waits for the first widget whose line matches. */
void screen_press (int pid, const char *pattern);
AtspiRect screen_locate (int pid, const char *pattern);
