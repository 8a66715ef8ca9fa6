#include "ui/setup/models/limits-table.h"

#include "core/settings/ini-edit.h"
#include "core/settings/loosening.h"
#include "ui/parts/accessible.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/editing/field.h"
#include "ui/setup/editing/group-list.h"

#include <math.h>

enum
{
  MINIMUM,
  TYPICAL,
  MAXIMUM,
  TOLERANCE,
  GUARD_BAND,
  N_FIELDS
};

static const struct
{
  const char *key, *title;
} columns[N_FIELDS] = {
  { "min", N_ ("Minimum") },         { "typical", N_ ("Typical") },       { "max", N_ ("Maximum") },
  { "tolerance", N_ ("Tolerance") }, { "guard-band", N_ ("Guard band") },
};

typedef struct
{
  GtkWidget *name, *datasheet;
  GtkWidget *fields[N_FIELDS];
} Row;

static GtkWidget *
cell_new (const char *text, const char *style)
{
  return pp_part_styled (g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                       PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL),
                         style);
}

static GtkWidget *
row_new (const PpIniGroup *group, gpointer file)
{
  g_autofree char *title = pp_ini_edit_get_title (group);
  Row row = { cell_new ("", "name"), cell_new ("", "datasheet") };
  GtkWidget *box = pp_part_across (6, PP_CHILDREN (row.name));
  GObject *widget =
    g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, "focusable", FALSE, NULL);

  gtk_widget_set_hexpand (row.name, TRUE);
  for (int i = 0; i < N_FIELDS; i++)
    {
      row.fields[i] = pp_field_entry (pp_open_file_get_draft (file), title, columns[i].key, "");
      g_object_set (row.fields[i], "width-chars", 1, "max-width-chars", 1, "xalign", 1.0, NULL);
      gtk_box_append (GTK_BOX (box),
                      pp_part_named (pp_part_styled (row.fields[i], "figure"), _ (columns[i].title)));
    }
  gtk_box_append (GTK_BOX (box), row.datasheet);
  g_object_set_data_full (widget, "row", g_memdup2 (&row, sizeof row), g_free);
  return pp_part_styled (GTK_WIDGET (widget), "line");
}

static gboolean
is_tightened (const PpLimits *datasheet, const PpLimits *limits)
{
  return (!isnan (limits->min) && !(limits->min <= datasheet->min))
         || (!isnan (limits->max) && !(limits->max >= datasheet->max));
}

static void
compare (const Row *row, const PpItemSpec *spec, const PpModel *datasheet)
{
  const PpItemSpec *original = datasheet != NULL ? pp_model_find_item (datasheet, spec->id) : NULL;
  g_autofree char *limits = original != NULL ? pp_document_format_limits (original) : g_strdup ("");
  gboolean looser = original != NULL && pp_loosening_affects (original, spec);
  gboolean tighter = original != NULL && is_tightened (&original->limits, &spec->limits);
  g_autofree char *text = looser    ? g_strdup_printf (_ ("%s, loosened"), limits)
                          : tighter ? g_strdup_printf (_ ("%s, tightened"), limits)
                                    : g_strdup (limits);

  gtk_label_set_text (GTK_LABEL (row->datasheet), text);
  pp_part_set_tone (row->datasheet, looser ? "error" : tighter ? "success" : NULL);
}

/* Where a tolerance gives the limits, their empty fields show them. */
static void
show_implied (GtkWidget *field, double limit)
{
  gtk_entry_set_placeholder_text (GTK_ENTRY (field), isnan (limit) ? "" : pp_number_short (limit).text);
}

static void
show_item (const Row *row, const PpItemSpec *spec)
{
  g_autoptr (PpItem) item = pp_item_new (spec->id, spec->label, spec->unit, spec->decimals, spec->limits);
  g_autofree char *name = *spec->unit != '\0'
                            ? g_strdup_printf ("%s, %s", _ (spec->label), pp_item_unit_symbol (item))
                            : g_strdup (_ (spec->label));

  show_implied (row->fields[MINIMUM], spec->limits.min);
  show_implied (row->fields[MAXIMUM], spec->limits.max);
  if (g_str_equal (gtk_label_get_text (GTK_LABEL (row->name)), name))
    return;
  gtk_label_set_text (GTK_LABEL (row->name), name);
  gtk_widget_set_tooltip_text (row->name, name);
  for (int i = 0; i < N_FIELDS; i++)
    pp_part_described (row->fields[i], _ (spec->label));
}

static void
row_update (GtkWidget *widget, const PpIniGroup *group, gpointer file)
{
  const Row *row = g_object_get_data (G_OBJECT (widget), "row");
  const PpModel *model = pp_draft_get_result (pp_open_file_get_draft (file));
  const char *name = group->name != NULL ? group->name : "";
  g_autofree char *id = g_strdelimit (g_ascii_strdown (name, -1), "- ", '_');
  const PpItemSpec *spec = model != NULL ? pp_model_find_item (model, id) : NULL;

  if (spec == NULL)
    {
      gtk_label_set_text (GTK_LABEL (row->name), name);
      gtk_label_set_text (GTK_LABEL (row->datasheet), "");
      return;
    }
  show_item (row, spec);
  compare (row, spec, pp_open_file_get_document (file)->datasheet);
}

static GtkWidget *
headings_new (void)
{
  GtkWidget *corner = cell_new (_ ("Item"), "name");
  GtkWidget *headings = pp_part_across (6, PP_CHILDREN (corner));

  gtk_widget_set_hexpand (corner, TRUE);
  for (int i = 0; i < N_FIELDS; i++)
    {
      GtkWidget *heading = cell_new (_ (columns[i].title), "figure");

      gtk_label_set_xalign (GTK_LABEL (heading), 1);
      gtk_box_append (GTK_BOX (headings), heading);
    }
  gtk_box_append (GTK_BOX (headings), cell_new (_ ("Datasheet"), "datasheet"));
  return pp_part_styled (headings, "headings");
}

GtkWidget *
pp_limits_table_new (PpOpenFile *file)
{
  GtkWidget *list = gtk_list_box_new ();
  GtkWidget *table = pp_part_styled (pp_part_down (0, PP_CHILDREN (headings_new (), list)), "card");

  pp_group_list_bind (GTK_LIST_BOX (list), pp_open_file_get_draft (file),
                      (PpGroupRows){ "item", row_new, row_update, file });
  return pp_part_form (pp_part_down (0, PP_CHILDREN (pp_part_styled (table, "table"))));
}
