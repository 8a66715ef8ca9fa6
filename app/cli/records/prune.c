#include "core/store/prune.h"

#include "app/cli/records/records.h"
#include "core/store/query.h"

#include <stdio.h>

#define MAX_DAYS 36500

static GDateTime *
parse_limit (const char *date, const char *age, GError **error)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  double days = 0;

  if ((date == NULL) == (age == NULL))
    {
      pp_fail (error, PP_ERROR_INPUT, "Give either --before DATE or --older-than DAYS.");
      return NULL;
    }
  if (date != NULL)
    return pp_filter_parse_time (date, FALSE, error);
  return pp_cli_parse_number (age, "older-than", 0, MAX_DAYS, &days, error)
           ? g_date_time_add (now, -(GTimeSpan) (days * G_TIME_SPAN_DAY))
           : NULL;
}

PpExit
pp_command_prune (PpCli *cli, GError **error)
{
  g_autofree char *location = NULL;
  g_autofree char *date = NULL;
  g_autofree char *age = NULL;
  const GOptionEntry options[] = {
    PP_STORE_OPTION (&location, "FILE|URI"),
    PP_TEXT_OPTION ("before", &date, "Of the tests before this day or time", "DATE"),
    PP_TEXT_OPTION ("older-than", &age, "Of the tests older than this", "DAYS"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, NULL, 0, 0, error))
    return PP_EXIT_USAGE;

  /* A reader's session may write in the central database, and makes no tables in the wrong one. */
  PpStoreMode mode = location != NULL && pp_store_is_central (location) ? PP_STORE_READ : PP_STORE_WRITE;
  g_autoptr (GDateTime) limit = parse_limit (date, age, error);
  g_autoptr (PpStore) store = limit != NULL ? pp_records_open (cli, location, mode, error) : NULL;
  g_autoptr (JsonBuilder) json = pp_cli_begin_json ();
  gint64 count = 0;

  if (store == NULL || !pp_store_prune (store, limit, &count, error))
    return PP_EXIT_DONE;
  pp_json_add_integer (json, "pruned", count);
  if (cli->json)
    pp_cli_print_json (json, error);
  else
    printf ("Dropped the waveforms of %" G_GINT64_FORMAT " record(s).\n", count);
  return PP_EXIT_DONE;
}
