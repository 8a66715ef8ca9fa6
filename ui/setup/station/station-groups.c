#include "ui/setup/station/station-groups.h"

#include "core/settings/ini-edit.h"
#include "instruments/driver/driver.h"
#include "instruments/station/file.h"

#include <glib/gi18n.h>

/* Lets the reader get past a link that is not filled in yet. It is never opened. */
#define STAND_IN_LINK "serial:/dev/null"

#define ROLE(member) G_STRUCT_OFFSET (PpInstrumentClass, member)

static const PpInstrumentKind kinds[] = {
  { "generator", N_ ("Pattern generator"), FALSE, ROLE (generator) },
  { "meter", N_ ("Meter"), TRUE, ROLE (meter) },
  { "waveform", N_ ("Waveform meter"), FALSE, ROLE (waveform) },
  { "supply", N_ ("Power supply"), FALSE, ROLE (supply) },
  { "relays", N_ ("Relay board"), FALSE, ROLE (relays) },
  { "stage", N_ ("Stage"), FALSE, ROLE (stage) },
  { "climate", N_ ("Climate sensor"), FALSE, ROLE (climate) },
  { NULL },
};

const PpInstrumentKind *
pp_station_groups_list_kinds (void)
{
  return kinds;
}

const PpInstrumentKind *
pp_station_groups_find_kind (const char *kind)
{
  for (gsize i = 0; kinds[i].kind != NULL; i++)
    if (g_str_equal (kinds[i].kind, kind))
      return &kinds[i];
  return NULL;
}

GStrv
pp_station_groups_list_drivers (const PpInstrumentKind *kind)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (const PpDriver *const *driver = pp_driver_list (); *driver != NULL; driver++)
    if (G_STRUCT_MEMBER (gconstpointer, (*driver)->class, kind->role) != NULL)
      g_strv_builder_add (names, (*driver)->name);
  return g_strv_builder_end (names);
}

static void
add_once (GPtrArray *keys, const char *key)
{
  if (!g_ptr_array_find_with_equal_func (keys, key, g_str_equal, NULL))
    g_ptr_array_add (keys, g_strdup (key));
}

/* The group is read alone, so that a mistake in another does not end the reading before it. */
static void
add_asked_keys (GPtrArray *keys, const char *text, const char *title)
{
  g_autoptr (PpIni) ini = pp_ini_parse (title, text, NULL);
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();
  G_GNUC_UNUSED g_autoptr (PpBench) bench =
    ini != NULL ? pp_station_file_read (ini, clock, NULL, NULL, NULL) : NULL;
  const PpIniGroup *group = ini != NULL ? ini->groups->pdata[0] : NULL;

  for (guint i = 0; group != NULL && i < group->known_keys->len; i++)
    add_once (keys, group->known_keys->pdata[i]);
}

static gboolean
has_key (const GPtrArray *keys, const char *key)
{
  return g_ptr_array_find_with_equal_func ((GPtrArray *) keys, key, g_str_equal, NULL);
}

GStrv
pp_station_groups_list_keys (const PpIniGroup *group)
{
  GPtrArray *keys = g_ptr_array_new_null_terminated (8, NULL, TRUE);
  g_autofree char *title = pp_ini_edit_get_title (group);
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean has_link = FALSE;

  g_string_printf (text, "[%s]\n", title);
  for (guint i = 0; i < group->entries->len; i++)
    {
      const PpIniEntry *entry = group->entries->pdata[i];

      g_string_append_printf (text, "%s = %s\n", entry->key, entry->value);
      has_link |= g_str_equal (entry->key, "link");
    }
  add_asked_keys (keys, text->str, title);
  if (has_key (keys, "link") && !has_link && pp_ini_edit_set (text, title, "link", STAND_IN_LINK, NULL))
    add_asked_keys (keys, text->str, title);
  for (guint i = 0; i < group->entries->len; i++)
    add_once (keys, ((const PpIniEntry *) group->entries->pdata[i])->key);
  return (GStrv) g_ptr_array_free (keys, FALSE);
}

char *
pp_station_groups_add (GString *text, const PpInstrumentKind *kind, const char *name)
{
  g_autoptr (PpIni) ini = pp_ini_parse ("station", text->str, NULL);
  g_autofree char *title = g_strjoin (" ", kind->kind, kind->named ? name : NULL, NULL);
  g_auto (GStrv) drivers = pp_station_groups_list_drivers (kind);

  if (ini == NULL || pp_ini_edit_find_group (ini, title) != NULL
      || !pp_ini_edit_set (text, title, "driver", drivers[0] != NULL ? drivers[0] : "", NULL))
    return NULL;
  return g_steal_pointer (&title);
}
