#include "core/base/error.h"

GQuark
pp_error_quark (void)
{
  return g_quark_from_static_string ("pp-error");
}

gboolean
pp_fail (GError **error, PpError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (PP_ERROR, (int) code, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
pp_error_is_cancelled (const GError *error)
{
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}
