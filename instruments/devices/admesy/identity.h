/* The text of an Admesy meter's identity is not known, so an answer counts unless it is known to be
 * another's. */
#pragma once

#include <glib.h>

#define PP_ADMESY_ASK_IDENTITY ":*IDN?\n"
#define PP_ADMESY_VOICE "Admesy"

/* Whether it is a spectrometer's, or that of another maker's instrument. */
gboolean pp_admesy_identity_is_foreign (const char *identity);
