#include "core/base/error.h"
#include "core/store/query.h"

PpFilter *
pp_filter_copy (const PpFilter *self)
{
  PpFilter copy = {
    g_strdup (self->model),
    g_strdup (self->lot),
    g_strdup (self->serial),
    g_strdup (self->verdict),
    (const char *const *) g_strdupv ((char **) self->serials),
    g_strdup (self->serial_part),
    g_strdup (self->failed_item),
    g_strdup (self->station),
    self->from != NULL ? g_date_time_ref (self->from) : NULL,
    self->until != NULL ? g_date_time_ref (self->until) : NULL,
    self->source,
    self->attempts,
  };

  return g_memdup2 (&copy, sizeof copy);
}

void
pp_filter_free (PpFilter *self)
{
  const char *texts[] = { self->model,       self->lot,         self->serial, self->verdict,
                          self->serial_part, self->failed_item, self->station };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free ((char *) texts[i]);
  g_strfreev ((char **) self->serials);
  g_clear_pointer (&self->from, g_date_time_unref);
  g_clear_pointer (&self->until, g_date_time_unref);
  g_free (self);
}

PpAttempts
pp_filter_attempts_for_statistics (const PpFilter *self)
{
  return self->attempts == PP_ATTEMPTS_USUAL ? PP_ATTEMPTS_FIRST : self->attempts;
}

GDateTime *
pp_filter_parse_time (const char *text, gboolean end, GError **error)
{
  g_autoptr (GTimeZone) local = g_time_zone_new_local ();
  g_autofree char *given = g_strstrip (g_utf8_make_valid (text, -1));
  gboolean day_only = g_regex_match_simple ("^\\d{4}-\\d\\d-\\d\\d$", given, 0, 0);
  g_autoptr (GString) whole = g_string_new (given);

  if (day_only)
    g_string_append (whole, "T00:00:00");
  else if (g_regex_match_simple ("^\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d($|[Z+-])", given, 0, 0))
    g_string_insert (whole, (gssize) strlen ("2026-03-01T09:30"), ":00");

  g_autoptr (GDateTime) time = g_date_time_new_from_iso8601 (whole->str, local);
  GDateTime *result = time != NULL ? g_date_time_add_days (time, day_only && end ? 1 : 0) : NULL;

  if (result == NULL)
    pp_fail (error, PP_ERROR_INPUT, "'%s' is not a date. Write it as 2026-03-01 or 2026-03-01T14:30.", given);
  return result;
}
