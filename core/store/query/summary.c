#include "core/store/query/summary.h"

#include "core/store/tables/runs.h"

#include <time.h>

void
pp_summary_free (PpSummary *self)
{
  char *texts[] = { self->uuid,          self->serial,  self->model,  self->plan,        self->lot,
                    self->operator_name, self->station, self->reason, self->failed_items };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_free (self);
}

gboolean
pp_summary_is_judged (const PpSummary *self)
{
  return self->verdict == PP_VERDICT_PASS || self->verdict == PP_VERDICT_FAIL;
}

GDateTime *
pp_summary_get_started (const PpSummary *self)
{
  g_autoptr (GTimeZone) zone = g_time_zone_new_offset (CLAMP (self->utc_offset_s, -86399, 86399));
  g_autoptr (GDateTime) epoch = g_date_time_new_from_unix_utc (0);
  g_autoptr (GDateTime) utc = g_date_time_add (epoch, self->started_us);

  return g_date_time_to_timezone (utc != NULL ? utc : epoch, zone);
}

static int
read_digits (const char *text, int count)
{
  int number = 0;

  for (int i = 0; i < count; i++)
    number = 10 * number + g_ascii_digit_value (text[i]);
  return number;
}

/* The stored form has fixed places. A GDateTime for each row would double the time of an export. */
static gint64
read_time_us (const char *text)
{
  if (text == NULL || strlen (text) != strlen ("2026-03-01T09:30:15.250000Z"))
    return 0;

  struct tm fields = { .tm_year = read_digits (text, 4) - 1900,
                       .tm_mon = read_digits (text + 5, 2) - 1,
                       .tm_mday = read_digits (text + 8, 2),
                       .tm_hour = read_digits (text + 11, 2),
                       .tm_min = read_digits (text + 14, 2),
                       .tm_sec = read_digits (text + 17, 2) };

  return (gint64) timegm (&fields) * G_USEC_PER_SEC + read_digits (text + 20, 6);
}

static char *
keep_text (const char *text, GStringChunk *texts)
{
  const char *given = text != NULL ? text : "";

  if (texts == NULL)
    return g_utf8_make_valid (given, -1);

  g_autofree char *mended = g_utf8_validate (given, -1, NULL) ? NULL : g_utf8_make_valid (given, -1);

  return g_string_chunk_insert (texts, mended != NULL ? mended : given);
}

PpSummary
pp_query_read_summary (PpStatement *row, GStringChunk *texts)
{
  gboolean finished = pp_statement_type (row, 15) != PP_VALUE_NULL;
  int verdict = PP_VERDICT_ERROR;

  pp_column_find_name (pp_statement_text (row, 15), pp_verdict_names, &verdict);
  return (PpSummary){
    .id = pp_statement_integer (row, 0),
    .uuid = keep_text (pp_statement_text (row, 1), texts),
    .serial = keep_text (pp_statement_text (row, 2), texts),
    .model = keep_text (pp_statement_text (row, 3), texts),
    .plan = keep_text (pp_statement_text (row, 4), texts),
    .lot = keep_text (pp_statement_text (row, 5), texts),
    .operator_name = keep_text (pp_statement_text (row, 6), texts),
    .station = keep_text (pp_statement_text (row, 7), texts),
    .reason = keep_text (finished ? pp_statement_text (row, 8) : PP_INTERRUPTED, texts),
    .failed_items = keep_text (NULL, texts),
    .attempt = (int) pp_statement_integer (row, 9),
    .started_us = read_time_us (pp_statement_text (row, 10)),
    .utc_offset_s = (int) pp_statement_integer (row, 11),
    .seconds = pp_statement_real (row, 12),
    .simulated = pp_statement_integer (row, 13) != 0,
    .partial = pp_statement_integer (row, 14) != 0,
    .verdict = (PpVerdict) verdict,
  };
}
