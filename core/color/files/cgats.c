#include "core/color/files/cgats.h"

#include "core/base/number.h"
#include "core/table/row.h"
#include "core/text/text.h"

#include <lcms2.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SPECTRAL_PREFIX "SPEC_"
#define NO_BREAK_SPACE "\u00a0"
#define MAX_MAGNITUDE 1e30

struct PpCgats
{
  char *name;
  char *type;
  cmsContext context;
  cmsHANDLE sheet;
  char *complaint;   /* lcms2's first */
  GArray *row_lines; /* int */
  char **fields;     /* lcms2's own */
  int n_fields;
};

gboolean
pp_cgats_is_cgats (const char *text)
{
  return strstr (text, "BEGIN_DATA") != NULL || g_str_has_prefix (text, "CTI3");
}

static gboolean
starts_with_word (const char *line, const char *word)
{
  return g_ascii_strncasecmp (line, word, strlen (word)) == 0 && strchr (" \t#", line[strlen (word)]) != NULL;
}

/* Quoted, lcms2 leaves the values as they are. It would garble a bare 1e-05. */
static gboolean
append_row (PpCgats *self, GString *table, const char *line, int number, GError **error)
{
  g_autoptr (PpRow) row = pp_row_new (line, ' ', number);
  int n_values = 0;

  for (; (guint) n_values < row->n_cells && *row->cells[n_values] != '#'; n_values++)
    g_string_append_printf (table, "\"%s\" ", g_strdelimit (row->cells[n_values], "\"", '\''));
  if (self->row_lines->len > 0 && n_values != self->n_fields)
    return pp_text_fail (self->name, number, error, "The row has %d values, and the one before it %d.",
                         n_values, self->n_fields);
  self->n_fields = n_values;
  g_array_append_val (self->row_lines, number);
  return TRUE;
}

/* What follows the first table is left out: lcms2 fails on some real files there. Each line keeps its place,
 * so that lcms2 counts them right, and the first is one that it is sure to know the format by. */
static gboolean
take_first_table (PpCgats *self, char *text, GString *table, GError **error)
{
  gboolean in_data = FALSE;

  g_string_assign (table, "CGATS");
  for (int number = 1; text != NULL; number++, g_string_append_c (table, '\n'))
    {
      const char *line = pp_text_trim (strsep (&text, "\n"));

      if (*line == '\0' || *line == '#')
        continue;
      if (in_data && starts_with_word (line, "END_DATA"))
        {
          g_string_append (table, "END_DATA");
          return TRUE;
        }
      if (self->type == NULL)
        self->type = g_strndup (line, strcspn (line, " \t#"));
      else if (!in_data)
        g_string_append (table, line);
      else if (!append_row (self, table, line, number, error))
        return FALSE;
      in_data = in_data || starts_with_word (line, "BEGIN_DATA");
    }
  return pp_text_fail (self->name, 0, error,
                       "The file has no whole table from BEGIN_DATA to END_DATA. Is it cut short?");
}

static void
keep_complaint (cmsContext context, cmsUInt32Number code, const char *text)
{
  PpCgats *self = cmsGetContextUserData (context);

  if (self->complaint == NULL)
    self->complaint = g_strdup (text);
}

/* lcms2 prints each number that it reads with the thread's locale. */
static void
load_sheet (PpCgats *self, const char *table)
{
  locale_t plain = newlocale (LC_ALL_MASK, "C", (locale_t) 0);
  locale_t before = uselocale (plain);

  self->context = cmsCreateContext (NULL, self);
  cmsSetLogErrorHandlerTHR (self->context, keep_complaint);
  self->sheet = cmsIT8LoadFromMem (self->context, table, (cmsUInt32Number) strlen (table));
  uselocale (before);
  freelocale (plain);
}

/* Its complaints read ": Line 12, Count mismatch". */
static gboolean
pass_on_complaint (const PpCgats *self, GError **error)
{
  const char *complaint = self->complaint != NULL ? self->complaint : "no reason given";
  const char *place = strstr (complaint, "Line ");
  char *end = NULL;
  long line = place != NULL ? strtol (place + strlen ("Line "), &end, 10) : 0;
  g_autofree char *reason = g_strdup (end != NULL ? end + strspn (end, ", ") : complaint);

  return pp_text_fail (self->name, (int) line, error, "The CGATS table is malformed: %s.",
                       g_strstrip (reason));
}

static gboolean
read_sheet (PpCgats *self, const char *text, GError **error)
{
  g_auto (GStrv) pieces = g_strsplit (text, NO_BREAK_SPACE, -1);
  g_autofree char *copy = g_strjoinv (" ", pieces);
  g_autoptr (GString) table = g_string_new (NULL);

  if (!take_first_table (self, copy, table, error))
    return FALSE;
  if (strcasestr (table->str, "$INCLUDE") != NULL || strcasestr (table->str, ".INCLUDE") != NULL)
    return pp_text_fail (self->name, 0, error, "The file includes another, which is not supported.");
  if (self->row_lines->len == 0)
    return pp_text_fail (self->name, 0, error, "The table has no rows.");
  load_sheet (self, table->str);
  if (self->sheet == NULL || self->complaint != NULL)
    return pass_on_complaint (self, error);
  if (cmsIT8EnumDataFormat (self->sheet, &self->fields) != self->n_fields || self->fields == NULL)
    return pp_text_fail (self->name, pp_cgats_get_line (self, 0), error,
                         "The rows have %d values, which is not NUMBER_OF_FIELDS.", self->n_fields);
  return TRUE;
}

PpCgats *
pp_cgats_parse (const char *name, const char *text, GError **error)
{
  g_autoptr (PpCgats) self = g_new0 (PpCgats, 1);

  self->name = g_strdup (name);
  self->row_lines = g_array_new (FALSE, FALSE, sizeof (int));
  return read_sheet (self, text, error) ? g_steal_pointer (&self) : NULL;
}

void
pp_cgats_free (PpCgats *self)
{
  if (self == NULL)
    return;
  g_clear_pointer (&self->sheet, cmsIT8Free);
  g_clear_pointer (&self->context, cmsDeleteContext);
  g_array_unref (self->row_lines);
  g_free (self->complaint);
  g_free (self->type);
  g_free (self->name);
  g_free (self);
}

const char *
pp_cgats_get_type (const PpCgats *self)
{
  return self->type;
}

const char *
pp_cgats_get_property (const PpCgats *self, const char *key)
{
  return cmsIT8GetProperty (self->sheet, key);
}

int
pp_cgats_count_rows (const PpCgats *self)
{
  return (int) self->row_lines->len;
}

int
pp_cgats_get_line (const PpCgats *self, int row)
{
  return g_array_index (self->row_lines, int, row);
}

gboolean
pp_cgats_has_field (const PpCgats *self, const char *field)
{
  return cmsIT8FindDataFormat (self->sheet, field) >= 0;
}

static gboolean
read_cell (const PpCgats *self, int row, int column, double *value, GError **error)
{
  const char *cell = cmsIT8GetDataRowCol (self->sheet, row, column);

  if (cell != NULL && pp_number_parse (cell, value) && fabs (*value) < MAX_MAGNITUDE)
    return TRUE;
  return pp_text_fail (self->name, pp_cgats_get_line (self, row), error, "'%s' in %s is not a reading.",
                       cell != NULL ? cell : "", self->fields[column]);
}

gboolean
pp_cgats_get_number (const PpCgats *self, int row, const char *field, double *value, GError **error)
{
  int column = cmsIT8FindDataFormat (self->sheet, field);

  if (column < 0)
    return pp_text_fail (self->name, 0, error, "The table has no field %s.", field);
  return read_cell (self, row, column, value, error);
}

gboolean
pp_cgats_get_xyz (const PpCgats *self, int row, PpXyz *xyz, GError **error)
{
  return pp_cgats_get_number (self, row, "XYZ_X", &xyz->X, error)
         && pp_cgats_get_number (self, row, "XYZ_Y", &xyz->Y, error)
         && pp_cgats_get_number (self, row, "XYZ_Z", &xyz->Z, error);
}

gboolean
pp_cgats_has_spectra (const PpCgats *self)
{
  return pp_cgats_get_property (self, "SPECTRAL_BANDS") != NULL;
}

static double
property_or_nan (const PpCgats *self, const char *key)
{
  const char *text = pp_cgats_get_property (self, key);
  double value = NAN;

  return text != NULL && pp_number_parse (text, &value) ? value : NAN;
}

/* The fields' names hold rounded wavelengths, so the grid comes from the header. */
gboolean
pp_cgats_get_spectrum (const PpCgats *self, int row, PpSpectrum *spectrum, GError **error)
{
  double first_nm = property_or_nan (self, "SPECTRAL_START_NM");
  double last_nm = property_or_nan (self, "SPECTRAL_END_NM");
  g_autofree double *values = g_new0 (double, (gsize) self->n_fields);
  gsize n_values = 0;

  for (int i = 0; i < self->n_fields; i++)
    if (self->fields[i] != NULL && g_str_has_prefix (self->fields[i], SPECTRAL_PREFIX))
      {
        if (!read_cell (self, row, i, &values[n_values], error))
          return FALSE;
        values[n_values++] /= 1000;
      }
  if (n_values < 3 || (double) n_values != property_or_nan (self, "SPECTRAL_BANDS"))
    return pp_text_fail (self->name, 0, error,
                         "SPECTRAL_BANDS does not match the " SPECTRAL_PREFIX " fields.");
  if (!(first_nm >= 200 && first_nm <= 420 && last_nm >= 680 && last_nm <= 2500))
    return pp_text_fail (self->name, 0, error,
                         "SPECTRAL_START_NM and SPECTRAL_END_NM must cover at least 420 to 680 nm.");
  *spectrum = pp_spectrum_resample (values, n_values, first_nm, last_nm);
  return TRUE;
}
