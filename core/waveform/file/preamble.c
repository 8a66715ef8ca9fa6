#include "core/waveform/file/preamble.h"

#include <string.h>

/* A value follows its key after '=' or ':', or is in the next cell, or in the one below. Siglent puts the
 * channel before it, as in "CH1:0.000002". */
static gboolean
read_setting (const PpTable *table, int place, int column, double *value)
{
  const PpRow *row = pp_table_peek (table, place);
  const char *places[] = { pp_row_get_cell (row, column), pp_row_get_cell (row, column + 1),
                           place < -1 ? pp_row_get_cell (pp_table_peek (table, place + 1), column) : "" };

  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      const char *mark = strpbrk (places[i], "=:");
      g_autofree char *text = g_strdup (mark != NULL ? mark + 1 : places[i]);

      if (g_str_has_suffix (text, "s"))
        text[strlen (text) - 1] = '\0';
      if (pp_table_parse_number (table, text, value))
        return TRUE;
    }
  return FALSE;
}

static double
find_setting (const PpTable *table, const char *const *keys)
{
  double value = 0;

  for (int place = -1; pp_table_peek (table, place) != NULL; place--)
    for (guint i = 0; i < pp_table_peek (table, place)->n_cells; i++)
      {
        const char *cell = pp_table_peek (table, place)->cells[i];
        g_autofree char *label = g_strndup (cell, strcspn (cell, "=:"));
        /* Brackets are made plain, so that a key in some other unit does not match. */
        g_autofree char *key = pp_heading_simplify (g_strdelimit (label, "([", ' '));

        if (g_strv_contains (keys, key) && read_setting (table, place, (int) i, &value))
          return value;
      }
  return 0;
}

double
pp_preamble_find_interval_s (const PpTable *table)
{
  static const char *const interval_keys[] = { "increment", "tinc", "sampleinterval", NULL };
  static const char *const rate_keys[] = { "samplerate", "sampleratehz", NULL };
  double rate_hz = find_setting (table, rate_keys);

  return rate_hz > 0 ? 1 / rate_hz : find_setting (table, interval_keys);
}

double
pp_preamble_find_start_s (const PpTable *table)
{
  return find_setting (table, (const char *const[]){ "start", "t0", NULL });
}
