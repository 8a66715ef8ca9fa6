#include "ui/results/statistics/limits-form.h"

#include "core/record/verdict.h"
#include "core/statistics/what-if.h"
#include "ui/parts/accessible.h"
#include "ui/parts/batches.h"
#include "ui/parts/bin.h"
#include "ui/parts/entries.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"

#include <math.h>

typedef struct
{
  AdwBin parent_instance;

  GCallback entered;
  gpointer receiver;
  GtkWidget *list;
  GPtrArray *items;
  GArray *shown; /* PpLimits by item: what the fields are filled with */
  guint filled;
  char *hash;
} PpLimitsForm;

static void
clear (PpLimitsForm *self)
{
  g_ptr_array_unref (self->items);
  g_array_unref (self->shown);
  g_free (self->hash);
}

PP_DEFINE_BIN (PpLimitsForm, pp_limits_form, clear)

static GtkWidget *
make_row (gpointer form)
{
  PpLimitsForm *self = form;
  GtkWidget *label = pp_part_line (NULL);
  GtkWidget *min = pp_part_number_entry (self->entered, self->receiver);
  GtkWidget *max = pp_part_number_entry (self->entered, self->receiver);
  GtkWidget *row =
    g_object_new (GTK_TYPE_LIST_BOX_ROW, "activatable", FALSE, "focusable", FALSE, "child",
                  pp_part_styled (pp_part_across (8, PP_CHILDREN (label, min, max)), "cells"), NULL);

  g_object_set (label, "hexpand", TRUE, "max-width-chars", 1, NULL);
  g_object_set_data (G_OBJECT (row), "label", label);
  g_object_set_data (G_OBJECT (row), "min", min);
  g_object_set_data (G_OBJECT (row), "max", max);
  return row;
}

static void
fill_field (GtkWidget *entry, const char *label, const char *side, double limit)
{
  g_autofree char *name = g_strdup_printf ("%s, %s", label, side);

  gtk_editable_set_text (GTK_EDITABLE (entry), isnan (limit) ? "" : pp_number_short (limit).text);
  pp_part_set_tone (pp_part_named (entry, name), NULL);
}

static void
fill_row (gpointer form, guint index)
{
  PpLimitsForm *self = form;
  GObject *row = G_OBJECT (pp_batches_get_row (self->list, index, make_row, self));
  const PpItem *item = self->items->pdata[index];
  const PpLimits *limits = &g_array_index (self->shown, PpLimits, index);
  const char *unit = pp_item_unit_symbol (item);

  pp_part_printf (g_object_get_data (row, "label"), "%s%s%s", _ (item->label), *unit != '\0' ? ", " : "",
                  unit);
  fill_field (g_object_get_data (row, "min"), _ (item->label), _ ("Minimum"), limits->min);
  fill_field (g_object_get_data (row, "max"), _ (item->label), _ ("Maximum"), limits->max);
  self->filled = index + 1;
}

void
pp_limits_form_reset (GtkWidget *form, const PpModel *model)
{
  PpLimitsForm *self = (PpLimitsForm *) form;

  g_array_set_size (self->shown, 0);
  for (guint i = 0; i < self->items->len; i++)
    {
      const PpItem *item = self->items->pdata[i];
      const PpItemSpec *spec = model != NULL ? pp_model_find_item (model, item->id) : NULL;

      g_array_append_vals (self->shown, spec != NULL ? &spec->limits : &item->limits, 1);
    }
  self->filled = 0;
  pp_batches_hide_rows (self->list, self->items->len);
  pp_batches_start (self, self->items->len, fill_row);
}

void
pp_limits_form_set_items (GtkWidget *form, const GPtrArray *items)
{
  PpLimitsForm *self = (PpLimitsForm *) form;
  g_autofree char *earlier = self->hash;

  self->hash = pp_verdict_hash_limits (items);
  if (g_strcmp0 (earlier, self->hash) == 0)
    return;
  g_ptr_array_set_size (self->items, 0);
  for (guint i = 0; i < items->len; i++)
    g_ptr_array_add (self->items, pp_item_copy (items->pdata[i]));
  pp_limits_form_reset (form, NULL);
}

static void
clear_trial (gpointer trial)
{
  g_free ((char *) ((PpTrialLimits *) trial)->item_id);
}

GArray *
pp_limits_form_read (GtkWidget *form)
{
  PpLimitsForm *self = (PpLimitsForm *) form;
  g_autoptr (GArray) trials = g_array_new (FALSE, FALSE, sizeof (PpTrialLimits));

  g_array_set_clear_func (trials, clear_trial);
  for (guint i = 0; i < self->items->len; i++)
    {
      GObject *row = G_OBJECT (gtk_list_box_get_row_at_index (GTK_LIST_BOX (self->list), (int) i));
      PpLimits limits = g_array_index (self->shown, PpLimits, i);

      if (i < self->filled
          && !(pp_part_read_number (g_object_get_data (row, "min"), &limits.min)
               && pp_part_read_number (g_object_get_data (row, "max"), &limits.max)))
        return NULL;
      g_array_append_vals (trials,
                           &(PpTrialLimits){ g_strdup (((const PpItem *) self->items->pdata[i])->id),
                                             limits.min, limits.max, TRUE },
                           1);
    }
  return g_steal_pointer (&trials);
}

GtkWidget *
pp_limits_form_new (GCallback entered, gpointer receiver)
{
  PpLimitsForm *self =
    g_object_new (pp_limits_form_get_type (), "overflow", GTK_OVERFLOW_HIDDEN, "css-classes",
                  (const char *[]){ "card", "sheet", "limits", NULL }, NULL);
  GtkWidget *headings =
    pp_part_across (8, PP_CHILDREN (gtk_label_new (_ ("Item")), pp_part_spacer (),
                                    pp_part_styled (gtk_label_new (_ ("Minimum")), "limit"),
                                    pp_part_styled (gtk_label_new (_ ("Maximum")), "limit")));

  self->entered = entered;
  self->receiver = receiver;
  self->items = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free);
  self->shown = g_array_new (FALSE, FALSE, sizeof (PpLimits));
  self->list = pp_part_named (g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL),
                              _ ("Limits to try"));
  pp_part_styled (pp_part_styled (headings, "cells"), "headings");
  adw_bin_set_child (ADW_BIN (self), pp_part_down (0, PP_CHILDREN (headings, pp_part_form (self->list))));
  return GTK_WIDGET (self);
}
