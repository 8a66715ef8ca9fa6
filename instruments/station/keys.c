#include "instruments/station/keys.h"

#define FORMAT 1

static const char *const consequences[] = { "warn", "block", NULL };

typedef struct
{
  const char *key;
  PpFeedKind kind;
} FeedKey;

gboolean
pp_station_keys_generator (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error)
{
  pp_bench_set_generator (bench, instrument);
  return pp_ini_get_choice (group, "stripes", (const char *const[]){ "driver", "operator", NULL },
                            &bench->operator_shows_stripes, error);
}

gboolean
pp_station_keys_waveform (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error)
{
  pp_bench_set_waveform (bench, instrument);
  return TRUE;
}

static gboolean
parse_pair (char **words, double *x, double *y)
{
  return words != NULL && g_strv_length (words) == 2 && pp_ini_parse_number (words[0], x)
         && pp_ini_parse_number (words[1], y);
}

static gboolean
is_only_word (char **words, const char *word)
{
  return words != NULL && g_strv_length (words) == 1 && g_ascii_strcasecmp (words[0], word) == 0;
}

gboolean
pp_station_keys_meter (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error)
{
  g_auto (GStrv) words = pp_ini_get_words (group, "at");
  PpMount mount = PP_MOUNT_FIXED;
  PpPoint at = PP_CENTER;

  if (is_only_word (words, "hand"))
    mount = PP_MOUNT_HAND;
  else if (is_only_word (words, "stage"))
    mount = PP_MOUNT_STAGE;
  else if (!parse_pair (words, &at.x, &at.y) || MIN (at.x, at.y) < 0 || MAX (at.x, at.y) > 1)
    return pp_ini_fail (group, "at", error,
                        "'at' must say where the meter looks: x and y as fractions from 0 to 1, as in "
                        "'at = 0.5 0.5', or 'at = hand', or 'at = stage'.");
  if (mount == PP_MOUNT_STAGE && pp_bench_stage_probe (bench) != NULL)
    return pp_ini_fail (group, "at", error, "The stage carries one meter, and '%s' is on it already.",
                        pp_bench_stage_probe (bench)->name);

  PpProbe *probe = pp_bench_add_probe (bench, instrument, group->name, mount, at);

  return pp_ini_get_number (group, "zero-minutes", 0, 1e6, &probe->zero_minutes, error)
         && (probe->zero_minutes == 0 || instrument->class->meter->start_zero != NULL
             || pp_ini_fail (group, "zero-minutes", error, "Driver '%s' has no zero calibration.",
                             instrument->driver));
}

/* `keys` ends in an empty entry. `first` is the number of the instrument's first output. */
static gboolean
read_feeds (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, const FeedKey *keys, int first,
            GError **error)
{
  gboolean any = FALSE;

  for (const FeedKey *key = keys; key->key != NULL; key++)
    {
      int number = -1;

      if (!pp_ini_get_int (group, key->key, first, first + instrument->can.n_outputs - 1, &number, error))
        return FALSE;
      if (number < 0)
        continue;
      for (const FeedKey *other = keys; other < key; other++)
        if (bench->feeds[other->kind].instrument != NULL && bench->feeds[other->kind].number == number)
          return pp_ini_fail (group, key->key, error, "'%s' is %d too. Each needs its own.", other->key,
                              number);
      bench->feeds[key->kind] = (PpFeed){ instrument, number };
      any = TRUE;
    }
  return any
         || (pp_ini_check_unknown_keys (group, error)
             && pp_ini_fail (group, NULL, error, "[%s] must say what it switches, with '%s' or '%s'.",
                             group->kind, keys[0].key, keys[1].key));
}

gboolean
pp_station_keys_supply (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error)
{
  static const FeedKey keys[] = { { "panel-channel", PP_FEED_PANEL },
                                  { "backlight-channel", PP_FEED_BACKLIGHT },
                                  { NULL } };

  return read_feeds (bench, instrument, group, keys, 1, error);
}

gboolean
pp_station_keys_relays (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error)
{
  static const FeedKey keys[] = { { "signal-coil", PP_FEED_SIGNAL },
                                  { "enable-coil", PP_FEED_ENABLE },
                                  { "dimming-coil", PP_FEED_DIMMING },
                                  { NULL } };

  return read_feeds (bench, instrument, group, keys, 0, error);
}

gboolean
pp_station_keys_climate (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error)
{
  bench->climate = instrument;
  return TRUE;
}

static gboolean
read_position (PpIniGroup *group, const char *key, PpStagePosition *position, int *n_given, GError **error)
{
  g_auto (GStrv) words = pp_ini_get_words (group, key);

  *n_given += words != NULL;
  return words == NULL || parse_pair (words, &position->x_mm, &position->y_mm)
         || pp_ini_fail (group, key, error,
                         "'%s' is the machine's X and Y in millimeters, as in '-1250 -40'.", key);
}

gboolean
pp_station_keys_stage (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error)
{
  PpStage *stage = &bench->stage;
  int n_corners = 0;

  stage->instrument = instrument;
  if (!read_position (group, "top-left", &stage->corners.top_left, &n_corners, error)
      || !read_position (group, "top-right", &stage->corners.top_right, &n_corners, error)
      || !read_position (group, "bottom-left", &stage->corners.bottom_left, &n_corners, error)
      || !read_position (group, "park", &stage->park, &stage->parks, error))
    return FALSE;
  stage->has_corners = n_corners == 3;
  return n_corners % 3 == 0
         || (pp_ini_check_unknown_keys (group, error)
             && pp_ini_fail (group, NULL, error,
                             "Give 'top-left', 'top-right' and 'bottom-left' together, or none of them."));
}

gboolean
pp_station_keys_calibration_date (PpInstrument *instrument, PpIniGroup *group, GError **error)
{
  g_auto (GStrv) words = pp_ini_get_words (group, "calibration-due");

  if (words == NULL)
    return TRUE;

  g_autofree char *date = g_strjoinv (" ", words);
  g_autofree char *noon = g_strconcat (date, "T12:00:00Z", NULL);
  g_autoptr (GDateTime) due = g_date_time_new_from_iso8601 (noon, NULL);

  if (due == NULL)
    return pp_ini_fail (group, "calibration-due", error,
                        "'%s' is no date. Write year, month and day, as in 2027-03-31.", date);
  g_date_set_dmy (&instrument->calibration_due, (GDateDay) g_date_time_get_day_of_month (due),
                  (GDateMonth) g_date_time_get_month (due), (GDateYear) g_date_time_get_year (due));
  return TRUE;
}

gboolean
pp_station_keys_station (PpBench *bench, PpIniGroup *group, GError **error)
{
  gboolean simulated = FALSE;
  int format = FORMAT;

  if (!pp_ini_get_int (group, "format", 1, G_MAXINT, &format, error))
    return FALSE;
  if (format > FORMAT)
    return pp_ini_fail (group, "format", error,
                        "This file has format %d, and this program reads format %d. Use a newer Panelproof.",
                        format, FORMAT);
  if (!pp_ini_get_boolean (group, "simulated", &simulated, error))
    return FALSE;
  bench->simulated = bench->simulated || simulated;
  return pp_ini_get_number (group, "latency-ms", 0, 2000, &bench->latency_ms, error)
         && pp_ini_get_choice (group, "lapsed-calibration", consequences, &bench->lapsed_calibration_blocks,
                               error);
}

gboolean
pp_station_keys_golden (PpBench *bench, PpIniGroup *group, GError **error)
{
  PpGoldenRule *rule = &bench->golden;

  return pp_ini_get_choice (group, "on-failure", consequences, &rule->blocks, error)
         && pp_ini_get_number (group, "hours", 0, 1e5, &rule->hours, error)
         && pp_ini_get_number (group, "luminance-percent", 0.01, 100, &rule->luminance_percent, error)
         && pp_ini_get_number (group, "contrast-percent", 0.01, 100, &rule->contrast_percent, error)
         && pp_ini_get_number (group, "response-percent", 0.01, 100, &rule->response_percent, error)
         && pp_ini_get_number (group, "xy", 0.0001, 0.1, &rule->xy, error);
}

gboolean
pp_station_keys_conoscope (PpBench *bench, PpIniGroup *group, GError **error)
{
  const char *folder = pp_ini_get_text (group, "folder", "");
  g_autofree char *station_file = g_canonicalize_filename (group->path, NULL);
  g_autofree char *beside = g_path_get_dirname (station_file);

  bench->conoscope_folder = g_canonicalize_filename (folder, beside);
  return pp_ini_check_unknown_keys (group, error) && pp_ini_require (group, "folder", error);
}
