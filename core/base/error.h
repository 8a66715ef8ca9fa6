/* A message says what happened, where, and what to do, in whole sentences that an operator can read. */
#pragma once

#include <gio/gio.h>

#define PP_ERROR (pp_error_quark ())

typedef enum
{
  PP_ERROR_INPUT,       /* a bad file, flag or name */
  PP_ERROR_OUTPUT,      /* a report or export could not be written */
  PP_ERROR_STORE,       /* the database */
  PP_ERROR_UNSUPPORTED, /* the bench cannot do what the plan asks */
  PP_ERROR_LINK,        /* could not be opened, or was unplugged */
  PP_ERROR_TIMEOUT,     /* no reply, or only part of one */
  PP_ERROR_PROTOCOL,    /* a reply that makes no sense */
  PP_ERROR_DEVICE,      /* the instrument reported a fault of its own */
  PP_ERROR_RANGE,       /* the instrument works, but this light is outside its range */
} PpError;

GQuark pp_error_quark (void);

/* Sets `error` and returns FALSE, so that a failure is one `return` statement. */
gboolean pp_fail (GError **error, PpError code, const char *format, ...) G_GNUC_PRINTF (3, 4);

gboolean pp_error_is_cancelled (const GError *error);
