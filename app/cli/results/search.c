#include "app/cli/results/search.h"

#include "core/text/text.h"
#include "panels/catalog.h"
#include "reports/drawing/label.h"

#include <stdio.h>

gboolean
pp_search_parse (PpSearch *self, PpCli *cli, const GOptionEntry *options, int min_operands, int max_operands,
                 GError **error)
{
  PpSearchOptions *given = &self->options;
  const GOptionEntry filters[] = {
    PP_TEXT_OPTION ("db", &given->db, "The results database, or a postgresql:// address", "FILE|URI"),
    PP_TEXT_OPTION ("model", &given->model, "Only this model", "NAME"),
    PP_TEXT_OPTION ("lot", &given->lot, "Only this lot", "TEXT"),
    PP_TEXT_OPTION ("from", &given->from, "Only from this day or time on, as 2026-03-01 or 2026-03-01T14:30",
                    "DATE"),
    PP_TEXT_OPTION ("to", &given->to, "Only up to the end of this day, or before this time", "DATE"),
    PP_TEXT_OPTION ("verdict", &given->verdict, "Only PASS, FAIL, ERROR or ABORTED", "WORD"),
    { "serial", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given->serials, "Only this serial; may be repeated",
      "TEXT" },
    PP_TEXT_OPTION ("serials", &given->serials_file, "Only the serials in this file, one on each line",
                    "FILE"),
    PP_TEXT_OPTION ("serial-part", &given->serial_part, "Only serials that contain this", "TEXT"),
    PP_TEXT_OPTION ("failed-item", &given->failed_item, "Only attempts that failed this item", "ID"),
    PP_TEXT_OPTION ("station", &given->station, "Only the station of this name", "NAME"),
    PP_TEXT_OPTION ("source", &given->source, "Only real or only simulated results", "WORD"),
    PP_TEXT_OPTION ("attempts", &given->attempts, "Of each unit: all, or the first or last that was judged",
                    "WORD"),
    G_OPTION_ENTRY_NULL,
  };
  GOptionGroup *group = g_option_group_new (NULL, NULL, NULL, NULL, NULL);

  g_option_group_add_entries (group, filters);
  return pp_cli_parse (cli, options, group, min_operands, max_operands, error);
}

gboolean
pp_search_has_filter (const PpSearch *self)
{
  PpSearchOptions filters = self->options;

  filters.db = NULL;
  return memcmp (&filters, &(PpSearchOptions){ 0 }, sizeof filters) != 0;
}

static gboolean
read_serials (GPtrArray *serials, const char *path, GError **error)
{
  g_autofree char *text = pp_text_load (path, PP_MIB (4), error);
  g_auto (GStrv) listed = text != NULL ? pp_filter_parse_serials (text) : NULL;

  if (listed == NULL)
    return FALSE;
  for (gsize i = 0; listed[i] != NULL; i++)
    g_ptr_array_add (serials, g_strdup (listed[i]));
  return listed[0] != NULL || pp_text_fail (path, 0, error, "It has no serials. Put one on each line.");
}

static gboolean
collect_serials (PpSearch *self, GError **error)
{
  const PpSearchOptions *given = &self->options;

  self->serials = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  for (gsize i = 0; given->serials != NULL && given->serials[i] != NULL; i++)
    g_ptr_array_add (self->serials, g_strdup (given->serials[i]));
  if (given->serials_file != NULL && !read_serials (self->serials, given->serials_file, error))
    return FALSE;
  self->filter.serials = self->serials->len > 0 ? (const char *const *) self->serials->pdata : NULL;
  return TRUE;
}

static gboolean
name_model (PpSearchOptions *given, GError **error)
{
  if (given->model == NULL || !g_file_test (given->model, G_FILE_TEST_IS_REGULAR)
      || !g_str_has_suffix (given->model, ".ini"))
    return TRUE;

  g_autoptr (PpModel) model = pp_catalog_load_model (given->model, error);

  if (model == NULL)
    return FALSE;
  g_free (given->model);
  given->model = g_strdup (model->name);
  return TRUE;
}

static gboolean
read_dates (PpFilter *filter, const PpSearchOptions *given, GError **error)
{
  filter->from = given->from != NULL ? pp_filter_parse_time (given->from, FALSE, error) : NULL;
  if (given->from != NULL && filter->from == NULL)
    return FALSE;
  filter->until = given->to != NULL ? pp_filter_parse_time (given->to, TRUE, error) : NULL;
  if (given->to != NULL && filter->until == NULL)
    return FALSE;
  return filter->from == NULL || filter->until == NULL
         || g_date_time_compare (filter->from, filter->until) < 0
         || pp_fail (error, PP_ERROR_INPUT, "--from %s is after --to %s.", given->from, given->to);
}

static gboolean
build_filter (PpSearch *self, GError **error)
{
  PpSearchOptions *given = &self->options;
  int verdict = 0;
  int source = -1;
  int attempts = -1;

  if (!pp_cli_choose (given->verdict, "--verdict", pp_verdict_names, &verdict, error)
      || !pp_cli_choose (given->source, "--source", (const char *const[]){ "real", "simulated", NULL },
                         &source, error)
      || !pp_cli_choose (given->attempts, "--attempts", (const char *const[]){ "all", "first", "last", NULL },
                         &attempts, error)
      || !name_model (given, error))
    return FALSE;
  self->filter = (PpFilter){ .model = given->model,
                             .lot = given->lot,
                             .verdict = given->verdict != NULL ? pp_verdict_names[verdict] : NULL,
                             .serial_part = given->serial_part,
                             .failed_item = given->failed_item,
                             .station = given->station,
                             .source = (PpSource) (PP_SOURCE_REAL + source),
                             .attempts = (PpAttempts) (PP_ATTEMPTS_ALL + attempts) };
  return collect_serials (self, error) && read_dates (&self->filter, given, error);
}

static void
show_progress (gint64 done, gint64 total, gpointer user_data)
{
  if (done < total)
    fprintf (stderr, "\r%" G_GINT64_FORMAT " of %" G_GINT64_FORMAT "\033[K\r", done, total);
  else
    fputs ("\033[K", stderr);
}

/* A spreadsheet drops leading zeros, and those units would otherwise be left out unnoticed. */
static gboolean
warn_of_unknown_serials (const PpSearch *self, GError **error)
{
  const char *const *listed = self->filter.serials;
  g_auto (GStrv) stored =
    pp_store_list_values (self->store, &(PpFilter){ .serials = listed }, PP_FIELD_SERIAL, error);
  g_autoptr (GHashTable) known = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree char *first = NULL;
  guint count = 0;

  if (stored == NULL)
    return FALSE;
  for (gsize i = 0; stored[i] != NULL; i++)
    g_hash_table_add (known, stored[i]);
  for (gsize i = 0; listed[i] != NULL; i++)
    if (g_hash_table_add (known, (gpointer) listed[i]) && count++ == 0)
      first = pp_label_make_printable (listed[i]);
  if (count > 0)
    fprintf (stderr, "%u of the listed serials had no stored result, such as '%s'.\n", count, first);
  return TRUE;
}

gboolean
pp_search_open (PpSearch *self, const PpCli *cli, GError **error)
{
  if (!build_filter (self, error))
    return FALSE;
  if (self->options.db == NULL)
    self->options.db = pp_store_default_path ();
  self->store = pp_store_open_cancellable (self->options.db, PP_STORE_READ, cli->cancellable, error);
  if (self->store == NULL)
    {
      /* A file that is no database is bad input, and a server that does not answer is not. */
      if ((*error)->domain == PP_ERROR && !pp_store_is_central (self->options.db))
        (*error)->code = PP_ERROR_INPUT;
      return FALSE;
    }
  self->progress = (PpProgress){ cli->cancellable, isatty (STDERR_FILENO) ? show_progress : NULL };
  return self->options.serials_file == NULL || warn_of_unknown_serials (self, error);
}

void
pp_search_clear (PpSearch *self)
{
  PpSearchOptions *given = &self->options;
  char *texts[] = { given->db,          given->model,   given->lot,          given->from,
                    given->to,          given->verdict, given->serials_file, given->serial_part,
                    given->failed_item, given->station, given->source,       given->attempts };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_strfreev (given->serials);
  g_clear_pointer (&self->serials, g_ptr_array_unref);
  g_clear_pointer (&self->filter.from, g_date_time_unref);
  g_clear_pointer (&self->filter.until, g_date_time_unref);
  g_clear_pointer (&self->store, pp_store_free);
}
