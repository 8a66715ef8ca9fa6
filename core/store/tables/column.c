#include "core/store/tables/column.h"

#include <math.h>
#include <string.h>

typedef union
{
  float value;
  guint32 bits;
} FloatBits;

PpValueType
pp_column_value_type (const PpColumn *self)
{
  static const PpValueType types[] = {
    [PP_COLUMN_TEXT] = PP_VALUE_TEXT,      [PP_COLUMN_INT] = PP_VALUE_INTEGER,
    [PP_COLUMN_REAL] = PP_VALUE_REAL,      [PP_COLUMN_NAME] = PP_VALUE_TEXT,
    [PP_COLUMN_WAVEFORM] = PP_VALUE_BYTES, [PP_COLUMN_SPECTRUM] = PP_VALUE_BYTES,
    [PP_COLUMN_UTC] = PP_VALUE_TEXT,       [PP_COLUMN_UTC_OFFSET] = PP_VALUE_INTEGER,
  };

  return types[self->type];
}

guint64
pp_real_bits (double number)
{
  guint64 bits = 0;

  if (number != 0)
    memcpy (&bits, &number, sizeof bits);
  return bits;
}

char *
pp_column_format_time (GDateTime *time)
{
  g_autoptr (GDateTime) utc = g_date_time_to_utc (time);

  return g_date_time_format (utc, "%Y-%m-%dT%H:%M:%S.%fZ");
}

static void
bind_spectrum (PpStatement *statement, int index, const PpSpectrum *spectrum)
{
  guint32 words[PP_SPECTRUM_BANDS];

  for (gsize i = 0; spectrum != NULL && i < PP_SPECTRUM_BANDS; i++)
    {
      FloatBits number = { .value = (float) spectrum->values[i] };

      words[i] = g_htonl (number.bits);
    }
  pp_statement_bind_bytes (statement, index, spectrum != NULL ? words : NULL, sizeof words);
}

static void
bind_bytes (PpStatement *statement, int index, GBytes *bytes)
{
  gsize size = 0;
  gconstpointer data = bytes != NULL ? g_bytes_get_data (bytes, &size) : NULL;

  pp_statement_bind_bytes (statement, index, data, size);
}

static void
bind_utc (PpStatement *statement, int index, GDateTime *time)
{
  g_autofree char *text = time != NULL ? pp_column_format_time (time) : NULL;

  pp_statement_bind_text (statement, index, text);
}

/* PostgreSQL would refuse anything but UTF-8. */
static void
bind_text (PpStatement *statement, int index, const char *text)
{
  g_autofree char *valid = text != NULL ? g_utf8_make_valid (text, -1) : NULL;

  pp_statement_bind_text (statement, index, valid);
}

void
pp_column_bind (const PpColumn *column, PpStatement *statement, int index, gconstpointer row)
{
  gconstpointer member = (const guint8 *) row + column->offset;

  switch (column->type)
    {
    case PP_COLUMN_TEXT:
      bind_text (statement, index, *(char *const *) member);
      break;
    case PP_COLUMN_INT:
      pp_statement_bind_integer (statement, index, *(const int *) member);
      break;
    case PP_COLUMN_REAL:
      pp_statement_bind_real (statement, index, *(const double *) member);
      break;
    case PP_COLUMN_NAME:
      pp_statement_bind_text (statement, index, column->names[*(const int *) member]);
      break;
    case PP_COLUMN_WAVEFORM:
      bind_bytes (statement, index, *(GBytes *const *) member);
      break;
    case PP_COLUMN_SPECTRUM:
      bind_spectrum (statement, index, *(PpSpectrum *const *) member);
      break;
    case PP_COLUMN_UTC:
      bind_utc (statement, index, *(GDateTime *const *) member);
      break;
    case PP_COLUMN_UTC_OFFSET:
    default:
      pp_statement_bind_integer (statement, index,
                                 g_date_time_get_utc_offset (*(GDateTime *const *) member) / G_USEC_PER_SEC);
    }
}

static gboolean
read_spectrum (const void *blob, gsize size, PpSpectrum **spectrum)
{
  guint32 words[PP_SPECTRUM_BANDS];

  if (size != sizeof words)
    return FALSE;
  memcpy (words, blob, size);
  *spectrum = g_new (PpSpectrum, 1);
  for (gsize i = 0; i < PP_SPECTRUM_BANDS; i++)
    {
      FloatBits number = { .bits = g_ntohl (words[i]) };

      (*spectrum)->values[i] = number.value;
    }
  return TRUE;
}

gboolean
pp_column_find_name (const char *text, const char *const *names, int *index)
{
  for (*index = 0; text != NULL && names[*index] != NULL; (*index)++)
    if (g_str_equal (text, names[*index]))
      return TRUE;
  *index = 0;
  return FALSE;
}

static gboolean
apply_offset (GDateTime **time, int offset_s)
{
  if (*time == NULL || offset_s <= -24 * 3600 || offset_s >= 24 * 3600)
    return FALSE;

  g_autoptr (GTimeZone) zone = g_time_zone_new_offset (offset_s);
  g_autoptr (GDateTime) utc = *time;

  *time = g_date_time_to_timezone (utc, zone);
  return *time != NULL;
}

gboolean
pp_column_read (const PpColumn *column, PpStatement *statement, int index, gpointer row)
{
  gpointer member = (guint8 *) row + column->offset;
  gconstpointer data = NULL;
  gsize size = 0;

  if (pp_statement_type (statement, index) == PP_VALUE_NULL)
    {
      if (column->type == PP_COLUMN_REAL)
        *(double *) member = NAN;
      if (column->type == PP_COLUMN_TEXT && !column->optional)
        *(char **) member = g_strdup ("");
      return TRUE;
    }
  switch (column->type)
    {
    case PP_COLUMN_TEXT:
      *(char **) member = g_utf8_make_valid (pp_statement_text (statement, index), -1);
      return TRUE;
    case PP_COLUMN_INT:
      *(int *) member = (int) pp_statement_integer (statement, index);
      return TRUE;
    case PP_COLUMN_REAL:
      *(double *) member = pp_statement_real (statement, index);
      return TRUE;
    case PP_COLUMN_NAME:
      return pp_column_find_name (pp_statement_text (statement, index), column->names, member);
    case PP_COLUMN_WAVEFORM:
      data = pp_statement_bytes (statement, index, &size);
      *(GBytes **) member = g_bytes_new (data, size);
      return TRUE;
    case PP_COLUMN_SPECTRUM:
      data = pp_statement_bytes (statement, index, &size);
      return read_spectrum (data, size, member);
    case PP_COLUMN_UTC:
      *(GDateTime **) member = g_date_time_new_from_iso8601 (pp_statement_text (statement, index), NULL);
      return *(GDateTime **) member != NULL;
    case PP_COLUMN_UTC_OFFSET:
    default:
      return apply_offset (member, (int) pp_statement_integer (statement, index));
    }
}
