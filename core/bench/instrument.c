#include "core/bench/instrument.h"

void
pp_instrument_free (PpInstrument *self)
{
  if (self == NULL)
    return;
  pp_instrument_disconnect (self);
  self->class->clear (self);
  g_free (self->title);
  g_free (self->driver);
  g_free (self->address);
  g_free (self->identity);
  g_free (self);
}

gboolean
pp_instrument_connect (PpInstrument *self, GCancellable *cancellable, GError **error)
{
  if (self->connected)
    return TRUE;
  if (!self->class->connect (self, cancellable, error))
    {
      pp_instrument_disconnect (self);
      return pp_instrument_blame (self, error);
    }
  self->connected = TRUE;
  return TRUE;
}

void
pp_instrument_disconnect (PpInstrument *self)
{
  self->class->disconnect (self);
  self->connected = FALSE;
}

gboolean
pp_instrument_blame (PpInstrument *self, GError **error)
{
  if (error == NULL || !g_error_matches (*error, PP_ERROR, PP_ERROR_RANGE))
    pp_instrument_disconnect (self);
  g_prefix_error (error, "%s on %s ", self->title, self->address);
  return FALSE;
}
