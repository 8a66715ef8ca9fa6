#include "ui/setup/station/instrument-row.h"

#include "core/settings/ini-edit.h"
#include "ui/parts/accessible.h"
#include "ui/parts/buttons.h"
#include "ui/parts/layout.h"
#include "ui/parts/rows.h"
#include "ui/parts/style.h"
#include "ui/setup/editing/field.h"
#include "ui/setup/station/link-field.h"
#include "ui/setup/station/station-groups.h"

#define SEPARATOR "  ·  "

struct _PpInstrumentRow
{
  AdwExpanderRow parent_instance;

  PpDraft *draft;
  char *title;
  const PpInstrumentKind *kind; /* or NULL */
  GHashTable *fields;           /* from a key to its row */
  GtkWidget *warning, *more;
  gboolean shows_all;
};

G_DEFINE_FINAL_TYPE (PpInstrumentRow, pp_instrument_row, ADW_TYPE_EXPANDER_ROW)

/* These always show. The other keys go by their names in the file, as in the instruments' pages. */
static const PpFieldRow main_keys[] = {
  { NULL, "name", N_ ("Name"), N_ ("Stored with every result") },
  { NULL, "driver", N_ ("Driver") },
  { NULL, "link", N_ ("Link"), N_ ("serial:/dev/…, usb:VID:PID or tcp:HOST:PORT") },
  { NULL, "at", N_ ("Looks at"), N_ ("x and y as fractions, or hand, or stage") },
  { NULL, "sample-rate", N_ ("Samples a second") },
  { NULL, "panel-channel", N_ ("Channel for the panel") },
  { NULL, "backlight-channel", N_ ("Channel for the backlight") },
  { NULL, "signal-coil", N_ ("Coil for the signal"), N_ ("The first relay is coil 0") },
  { NULL, "enable-coil", N_ ("Coil for the backlight’s enable") },
  { NULL, "dimming-coil", N_ ("Coil for the dimming signal") },
  { NULL, "address", N_ ("Address"), N_ ("Only if it was changed on the device") },
  { NULL, "park", N_ ("Parks at"), N_ ("The machine’s X and Y, once the power is off") },
};

/* These make sense without their titles. */
static const char *const summary_keys[] = { "name", "driver", "link", "at", "meter", NULL };

static const PpFieldRow *
find_main_key (const char *key)
{
  for (gsize i = 0; i < G_N_ELEMENTS (main_keys); i++)
    if (g_str_equal (main_keys[i].key, key))
      return &main_keys[i];
  return NULL;
}

static GtkWidget *
field_new (PpInstrumentRow *self, const char *key)
{
  g_auto (GStrv) drivers =
    self->kind != NULL && g_str_equal (key, "driver") ? pp_station_groups_list_drivers (self->kind) : NULL;
  const char *const *names = (const char *const *) drivers;

  if (g_str_equal (key, "link"))
    return pp_link_field_new (self->draft, self->title);
  return pp_part_described (drivers != NULL ? pp_field_choice (self->draft, self->title, key, names, names)
                                            : pp_field_entry (self->draft, self->title, key, NULL),
                            self->title);
}

static void
add_field (PpInstrumentRow *self, const char *key)
{
  const PpFieldRow *known = find_main_key (key);
  GtkWidget *row = pp_part_row (known != NULL ? _ (known->title) : key,
                                known != NULL && known->subtitle != NULL ? _ (known->subtitle) : NULL,
                                field_new (self, key));
  g_autoptr (GtkWidget) more = g_object_ref (self->more);

  adw_expander_row_remove (ADW_EXPANDER_ROW (self), more);
  adw_expander_row_add_row (ADW_EXPANDER_ROW (self), row);
  adw_expander_row_add_row (ADW_EXPANDER_ROW (self), more);
  g_hash_table_insert (self->fields, g_strdup (key), row);
}

static gboolean
has_focus_within (GtkWidget *widget)
{
  return (gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
}

static gboolean
is_named_in_problem (PpInstrumentRow *self, const char *key)
{
  const char *problem = pp_draft_get_problem (self->draft);
  g_autofree char *quoted = g_strconcat ("'", key, NULL);

  return gtk_widget_get_visible (self->warning) && problem != NULL && strstr (problem, quoted) != NULL;
}

/* A mistake ends the reader's asking early, so fields are only hidden while there is none. */
static void
update_fields (PpInstrumentRow *self, const PpIniGroup *group)
{
  g_auto (GStrv) keys = pp_station_groups_list_keys (group);
  GHashTableIter fields;
  gpointer key = NULL;
  gpointer row = NULL;

  for (gsize i = 0; keys[i] != NULL; i++)
    if (!g_hash_table_contains (self->fields, keys[i])
        && (self->shows_all || find_main_key (keys[i]) != NULL || is_named_in_problem (self, keys[i])
            || pp_draft_get_entry (self->draft, self->title, keys[i]) != NULL))
      add_field (self, keys[i]);
  g_hash_table_iter_init (&fields, self->fields);
  while (g_hash_table_iter_next (&fields, &key, &row))
    if (g_strv_contains ((const char *const *) keys, key))
      gtk_widget_set_visible (row, TRUE);
    else if (!gtk_widget_get_visible (self->warning) && !has_focus_within (row))
      gtk_widget_set_visible (row, FALSE);
}

static gboolean
holds_line (const PpIniGroup *group, int line)
{
  for (guint i = 0; i < group->entries->len; i++)
    if (((const PpIniEntry *) group->entries->pdata[i])->line == line)
      return TRUE;
  return group->line == line;
}

static char *
summarize (const PpIniGroup *group)
{
  GString *summary = g_string_new (NULL);

  for (guint i = 0; i < group->entries->len; i++)
    {
      const PpIniEntry *entry = group->entries->pdata[i];

      if (g_strv_contains (summary_keys, entry->key))
        g_string_append_printf (summary, "%s%s", summary->len > 0 ? SEPARATOR : "", entry->value);
    }
  return g_string_free (summary, FALSE);
}

static void
follow_draft (PpInstrumentRow *self)
{
  const PpIni *ini = pp_draft_get_ini (self->draft);
  const PpIniGroup *group = ini != NULL ? pp_ini_edit_find_group (ini, self->title) : NULL;
  g_autofree char *summary = group != NULL ? summarize (group) : NULL;

  if (group == NULL)
    return;
  adw_expander_row_set_subtitle (ADW_EXPANDER_ROW (self), summary);
  gtk_widget_set_visible (self->warning, holds_line (group, pp_draft_get_problem_line (self->draft)));
  if (adw_expander_row_get_expanded (ADW_EXPANDER_ROW (self)))
    update_fields (self, group);
}

static void
on_show_all (PpInstrumentRow *self, GtkWidget *button)
{
  self->shows_all = TRUE;
  gtk_widget_set_sensitive (button, FALSE);
  follow_draft (self);
}

static void
on_remove (PpInstrumentRow *self)
{
  g_autoptr (PpInstrumentRow) kept = g_object_ref (self);

  pp_draft_remove_group (kept->draft, kept->title);
}

static GtkWidget *
last_row_new (PpInstrumentRow *self)
{
  GtkWidget *all =
    pp_part_described (pp_part_button (_ ("Show All Keys"), G_CALLBACK (on_show_all), self), self->title);
  GtkWidget *remove =
    pp_part_described (pp_part_button (_ ("Remove"), G_CALLBACK (on_remove), self), self->title);
  GtkWidget *box =
    pp_part_across (8, PP_CHILDREN (all, pp_part_spacer (), pp_field_guard (self->draft, remove)));

  return g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", pp_part_styled (box, "padded"), "activatable", FALSE,
                       "focusable", FALSE, NULL);
}

GtkWidget *
pp_instrument_row_new (PpDraft *draft, const PpIniGroup *group)
{
  PpInstrumentRow *self = g_object_new (PP_TYPE_INSTRUMENT_ROW, "use-markup", FALSE, NULL);

  self->draft = g_object_ref (draft);
  self->title = pp_ini_edit_get_title (group);
  self->kind = pp_station_groups_find_kind (group->kind);

  const char *noun = g_str_equal (group->kind, "station") ? _ ("Station") : group->kind;
  g_autofree char *title =
    g_strjoin (" ", self->kind != NULL ? _ (self->kind->title) : noun, group->name, NULL);

  self->warning = pp_part_styled (gtk_image_new_from_icon_name ("dialog-warning-symbolic"), "error");
  self->more = last_row_new (self);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), title);
  adw_expander_row_add_action (ADW_EXPANDER_ROW (self), pp_part_named (self->warning, _ ("Has a mistake")));
  adw_expander_row_add_row (ADW_EXPANDER_ROW (self), self->more);
  g_signal_connect (self, "notify::expanded", G_CALLBACK (follow_draft), NULL);
  pp_signal_forward (draft, "changed", G_CALLBACK (follow_draft), self);
  follow_draft (self);

  gboolean just_added = self->kind != NULL && pp_draft_holds_work (draft) && group->entries->len == 1;

  adw_expander_row_set_expanded (ADW_EXPANDER_ROW (self),
                                 just_added || gtk_widget_get_visible (self->warning));
  return GTK_WIDGET (self);
}

static void
pp_instrument_row_finalize (GObject *object)
{
  PpInstrumentRow *self = PP_INSTRUMENT_ROW (object);

  g_hash_table_unref (self->fields);
  g_object_unref (self->draft);
  g_free (self->title);
  G_OBJECT_CLASS (pp_instrument_row_parent_class)->finalize (object);
}

static void
pp_instrument_row_class_init (PpInstrumentRowClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_instrument_row_finalize;
}

static void
pp_instrument_row_init (PpInstrumentRow *self)
{
  self->fields = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}
