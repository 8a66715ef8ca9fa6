#include "instruments/station/file.h"

#include "instruments/station/connection.h"
#include "instruments/station/keys.h"

#define DEFAULT_LATENCY_MS 34

typedef struct
{
  PpStationReader station;
  PpIniGroup *waveform;       /* or NULL */
  PpIniGroup *waveform_meter; /* the [meter] that is the same instrument, or NULL */
} Reader;

/* A kind of group that holds an instrument. */
typedef struct
{
  const char *kind;
  const char *title;
  gboolean named; /* there may be several */
  PpRole role;
  gboolean (*install) (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error);
} Section;

static const Section sections[] = {
  { "generator", "Generator", FALSE, PP_ROLE (generator), pp_station_keys_generator },
  { "meter", "Meter", TRUE, PP_ROLE (meter), pp_station_keys_meter },
  { "waveform", "Waveform meter", FALSE, PP_ROLE (waveform), pp_station_keys_waveform },
  { "supply", "Supply", FALSE, PP_ROLE (supply), pp_station_keys_supply },
  { "relays", "Relay board", FALSE, PP_ROLE (relays), pp_station_keys_relays },
  { "climate", "Climate sensor", FALSE, PP_ROLE (climate), pp_station_keys_climate },
  { "stage", "Stage", FALSE, PP_ROLE (stage), pp_station_keys_stage },
};

static const struct
{
  const char *kind;
  gboolean (*read) (PpBench *bench, PpIniGroup *group, GError **error);
} plain_groups[] = {
  { "station", pp_station_keys_station },
  { "golden", pp_station_keys_golden },
  { "conoscope", pp_station_keys_conoscope },
};

static gboolean
refuse_name (const PpIniGroup *group, GError **error)
{
  return group->name == NULL
         || pp_ini_fail (group, NULL, error, "Write [%s] with no name: a station has only one.", group->kind);
}

static gboolean
read_instrument (const Reader *reader, PpIniGroup *group, const Section *section, GError **error)
{
  if (!section->named && !refuse_name (group, error))
    return FALSE;
  if (section->named && group->name == NULL)
    return pp_ini_fail (group, NULL, error, "Give this %s a name, as in [%s center].", group->kind,
                        group->kind);

  g_autofree char *title =
    section->named ? g_strdup_printf ("%s '%s'", section->title, group->name) : g_strdup (section->title);
  PpInstrument *instrument =
    pp_station_read_connection (&reader->station, group, section->role, title, error);

  if (instrument == NULL)
    return FALSE;
  pp_bench_add_instrument (reader->station.bench, instrument);
  return section->install (reader->station.bench, instrument, group, error)
         && pp_station_keys_calibration_date (instrument, group, error)
         && pp_ini_check_unknown_keys (group, error);
}

/* Does not mark the key as known. */
static const PpIniEntry *
find_entry (const PpIniGroup *group, const char *key)
{
  for (guint i = 0; i < group->entries->len; i++)
    if (g_str_equal (((const PpIniEntry *) group->entries->pdata[i])->key, key))
      return group->entries->pdata[i];
  return NULL;
}

static gboolean
same_words (PpIniGroup *a, PpIniGroup *b, const char *key)
{
  g_autofree char *first = pp_station_require_words (a, key, NULL);
  g_autofree char *second = pp_station_require_words (b, key, NULL);

  return first != NULL && second != NULL && g_ascii_strcasecmp (first, second) == 0;
}

/* [waveform] names a meter, or repeats its driver and link. */
static gboolean
find_waveform_meter (Reader *reader, const PpIni *ini, GError **error)
{
  if (reader->waveform == NULL)
    return TRUE;

  g_autofree char *name = find_entry (reader->waveform, "meter") != NULL
                            ? pp_station_require_words (reader->waveform, "meter", NULL)
                            : NULL;

  for (guint i = 0; i < ini->groups->len && reader->waveform_meter == NULL; i++)
    {
      PpIniGroup *group = ini->groups->pdata[i];

      if (g_str_equal (group->kind, "meter") && group->name != NULL
          && (name != NULL ? g_str_equal (group->name, name)
                           : same_words (group, reader->waveform, "driver")
                               && same_words (group, reader->waveform, "link")))
        reader->waveform_meter = group;
    }
  return name == NULL || reader->waveform_meter != NULL
         || pp_ini_fail (reader->waveform, "meter", error, "There is no [meter %s].", name);
}

/* The meter's driver reads the keys of both groups. */
static gboolean
read_meter_with_waveform (const Reader *reader, const Section *section, GError **error)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new ();
  PpIniGroup both = *reader->waveform_meter;

  g_ptr_array_extend (entries, both.entries, NULL, NULL);
  both.entries = entries;
  for (guint i = 0; i < reader->waveform->entries->len; i++)
    {
      PpIniEntry *entry = reader->waveform->entries->pdata[i];
      const PpIniEntry *twin = find_entry (reader->waveform_meter, entry->key);

      if (twin != NULL && !same_words (reader->waveform, reader->waveform_meter, entry->key))
        return pp_ini_fail (reader->waveform, entry->key, error,
                            "This is the instrument of [meter %s], where '%s' is '%s'. Make the two agree.",
                            both.name, entry->key, twin->value);
      if (twin == NULL && !g_str_equal (entry->key, "meter"))
        g_ptr_array_add (entries, entry);
    }
  if (!read_instrument (reader, &both, section, error))
    return FALSE;

  const PpProbe *probe = reader->station.bench->probes->pdata[reader->station.bench->probes->len - 1];

  if (probe->instrument->class->waveform == NULL)
    return pp_ini_fail (reader->waveform, NULL, error,
                        "%s cannot record waveforms. Give [waveform] an instrument and a link of its own.",
                        probe->instrument->title);
  if (probe->mount == PP_MOUNT_FIXED && !pp_point_equal (probe->at, PP_CENTER))
    return pp_ini_fail (&both, "at", error,
                        "This meter also records waveforms, so it must look at the center: 'at = 0.5 0.5'.");
  pp_bench_set_waveform (reader->station.bench, probe->instrument);
  return TRUE;
}

static gboolean
read_section (const Reader *reader, PpIniGroup *group, const Section *section, GError **error)
{
  if (group == reader->waveform_meter)
    return read_meter_with_waveform (reader, section, error);
  if (group == reader->waveform && reader->waveform_meter != NULL)
    return refuse_name (group, error);
  return read_instrument (reader, group, section, error);
}

static gboolean
read_group (const Reader *reader, PpIniGroup *group, GError **error)
{
  g_autoptr (GString) choices = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (plain_groups); i++)
    {
      if (g_str_equal (group->kind, plain_groups[i].kind))
        return refuse_name (group, error) && plain_groups[i].read (reader->station.bench, group, error)
               && pp_ini_check_unknown_keys (group, error);
      g_string_append_printf (choices, "%s[%s]", i > 0 ? ", " : "", plain_groups[i].kind);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (sections); i++)
    {
      if (g_str_equal (group->kind, sections[i].kind))
        return read_section (reader, group, &sections[i], error);
      g_string_append_printf (choices, ", [%s%s]", sections[i].kind, sections[i].named ? " NAME" : "");
    }
  return pp_ini_fail (group, NULL, error, "A station file has no group [%s]. Choose from: %s.", group->kind,
                      choices->str);
}

static gboolean
check_stage (const PpBench *bench, const PpIni *ini, GError **error)
{
  const PpProbe *probe = pp_bench_stage_probe (bench);

  for (guint i = 0; probe != NULL && bench->stage.instrument == NULL && i < ini->groups->len; i++)
    if (g_strcmp0 (((const PpIniGroup *) ini->groups->pdata[i])->name, probe->name) == 0)
      return pp_ini_fail (ini->groups->pdata[i], "at", error,
                          "'at = stage' needs a group [stage], with its driver and link.");
  return probe != NULL || bench->stage.instrument == NULL
         || pp_ini_fail (pp_ini_find_group (ini, "stage"), NULL, error,
                         "No meter is on the stage. Give one 'at = stage'.");
}

PpBench *
pp_station_file_read (PpIni *ini, PpClock *clock, PpLinkResolver resolver, gpointer user_data, GError **error)
{
  PpIniGroup *station = pp_ini_find_group (ini, "station");
  const char *name = pp_ini_get_text (station, "name", "");
  g_autoptr (PpBench) bench = pp_bench_new (*name != '\0' ? name : g_get_host_name (), clock);
  Reader reader = { { bench, resolver, user_data }, pp_ini_find_group (ini, "waveform"), NULL };

  bench->latency_ms = DEFAULT_LATENCY_MS;
  /* First, since a newer format would explain any other mistake. */
  if (!pp_station_keys_station (bench, station, error) || !find_waveform_meter (&reader, ini, error))
    return NULL;
  for (guint i = 0; i < ini->groups->len; i++)
    if (!read_group (&reader, ini->groups->pdata[i], error))
      return NULL;
  if (bench->generator == NULL)
    {
      pp_fail (error, PP_ERROR_INPUT,
               "%s:%d: The station has no [generator]. Add one, with its driver and link.", ini->path,
               station != NULL ? station->line : 1);
      return NULL;
    }
  return check_stage (bench, ini, error) ? g_steal_pointer (&bench) : NULL;
}

PpBench *
pp_station_file_load (const char *path, PpClock *clock, GError **error)
{
  g_autoptr (PpIni) ini = pp_ini_load (path, error);

  return ini != NULL ? pp_station_file_read (ini, clock, NULL, NULL, error) : NULL;
}
