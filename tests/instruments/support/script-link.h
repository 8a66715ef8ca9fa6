/* A link that expects given commands, byte for byte and in order, and gives set replies. */
#pragma once

#include "instruments/links/link.h"

PpLink *script_link_new (PpClock *clock);

/* The reply is text, and may be empty. */
void script_expect (PpLink *link, const char *command, const char *reply);
void script_expect_bytes (PpLink *link, const char *command, const void *reply, gsize size);

/* Both are bytes in hexadecimal, with single spaces between them. */
void script_expect_hex (PpLink *link, const char *command, const char *reply);
GByteArray *script_parse_hex (const char *hex);

/* More bytes, that long after those before them. */
void script_then (PpLink *link, double delay_ms, const char *reply);

gboolean script_is_finished (PpLink *link);
