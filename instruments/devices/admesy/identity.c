#include "instruments/devices/admesy/identity.h"

#include "instruments/driver/driver.h"

#include <string.h>

gboolean
pp_admesy_identity_is_foreign (const char *identity)
{
  g_autofree char *speaker = pp_driver_guess_by_voice (identity, strlen (identity));

  return (speaker != NULL && strstr (identity, PP_ADMESY_VOICE) == NULL)
         || g_regex_match_simple ("\\b(hera|rigol)\\b|^ER", identity, G_REGEX_CASELESS, 0);
}
