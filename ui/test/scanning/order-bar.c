#include "ui/test/scanning/order-bar.h"

#include "core/base/error.h"
#include "ui/test/scanning/barcode.h"

struct _PpOrderBar
{
  GtkBox parent_instance;

  GtkEntry *serial_field;
  GtkEditable *operator_field, *lot_field;
  GtkDropDown *model_chooser, *plan_chooser;

  PpWorkplace *workplace;
  gboolean updating; /* the choosers follow the workplace, and must not answer back */
};

G_DEFINE_FINAL_TYPE (PpOrderBar, pp_order_bar, GTK_TYPE_BOX)

GtkEntry *
pp_order_bar_get_serial_field (PpOrderBar *self)
{
  return self->serial_field;
}

char *
pp_order_bar_dup_operator (PpOrderBar *self)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (self->operator_field)));
}

char *
pp_order_bar_dup_lot (PpOrderBar *self)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (self->lot_field)));
}

void
pp_order_bar_set_locked (PpOrderBar *self, gboolean locked)
{
  gpointer choices[] = { self->model_chooser, self->plan_chooser, self->operator_field, self->lot_field };

  for (size_t i = 0; i < G_N_ELEMENTS (choices); i++)
    gtk_widget_set_sensitive (choices[i], !locked);
}

void
pp_order_bar_remember (PpOrderBar *self)
{
  g_autofree char *operator_name = pp_order_bar_dup_operator (self);
  g_autofree char *lot = pp_order_bar_dup_lot (self);

  pp_workplace_remember_order (self->workplace, operator_name, lot);
}

char *
pp_order_bar_take_label (PpOrderBar *self, const char *text, GError **error)
{
  g_autofree char *value = NULL;

  switch (pp_barcode_read (text, pp_workplace_get_models (self->workplace), &value))
    {
    case PP_BARCODE_SERIAL:
      break;
    case PP_BARCODE_MODEL:
      if (pp_workplace_choose_model (self->workplace, value))
        return g_strdup_printf (_ ("The model is now %s."), pp_workplace_get_model (self->workplace)->name);
      pp_fail (error, PP_ERROR_INPUT, _ ("There is no model %s. The model has not changed."), value);
      break;
    case PP_BARCODE_PLAN:
      if (pp_workplace_choose_plan (self->workplace, value))
        return g_strdup_printf (_ ("The plan is now %s."), pp_workplace_get_plan (self->workplace)->name);
      pp_fail (error, PP_ERROR_INPUT, _ ("There is no plan %s. The plan has not changed."), value);
      break;
    case PP_BARCODE_OPERATOR:
      gtk_editable_set_text (self->operator_field, value);
      return g_strdup_printf (_ ("The operator is now “%s”."), gtk_editable_get_text (self->operator_field));
    case PP_BARCODE_LOT:
      gtk_editable_set_text (self->lot_field, value);
      return g_strdup_printf (_ ("The lot is now “%s”."), gtk_editable_get_text (self->lot_field));
    }
  return NULL;
}

static void
select_entry (GtkDropDown *chooser, GPtrArray *entries, gconstpointer chosen)
{
  guint index = 0;

  g_ptr_array_find (entries, chosen, &index);
  gtk_drop_down_set_selected (chooser, index);
}

static void
on_order_changed (PpOrderBar *self)
{
  self->updating = TRUE;
  select_entry (self->model_chooser, pp_workplace_get_models (self->workplace),
                pp_workplace_get_model (self->workplace));
  select_entry (self->plan_chooser, pp_workplace_get_plans (self->workplace),
                pp_workplace_get_plan (self->workplace));
  self->updating = FALSE;
}

static void
fill_chooser (GtkDropDown *chooser, const GPtrArray *entries, glong name_offset)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  for (guint i = 0; i < entries->len; i++)
    gtk_string_list_append (names, G_STRUCT_MEMBER (char *, entries->pdata[i], name_offset));
  gtk_drop_down_set_model (chooser, G_LIST_MODEL (names));
}

static void
on_catalog_changed (PpOrderBar *self)
{
  self->updating = TRUE;
  fill_chooser (self->model_chooser, pp_workplace_get_models (self->workplace),
                G_STRUCT_OFFSET (PpModel, name));
  fill_chooser (self->plan_chooser, pp_workplace_get_plans (self->workplace), G_STRUCT_OFFSET (PpPlan, name));
  on_order_changed (self);
}

static void
on_chosen (PpOrderBar *self, GParamSpec *property, GtkDropDown *chooser)
{
  if (self->updating)
    return;

  const char *name = gtk_string_object_get_string (gtk_drop_down_get_selected_item (chooser));

  if (chooser == self->model_chooser)
    pp_workplace_choose_model (self->workplace, name);
  else
    pp_workplace_choose_plan (self->workplace, name);
}

void
pp_order_bar_open (PpOrderBar *self, PpWorkplace *workplace, const char *operator_name, const char *lot)
{
  self->workplace = g_object_ref (workplace);
  gtk_editable_set_text (self->operator_field, operator_name != NULL ? operator_name : "");
  gtk_editable_set_text (self->lot_field, lot != NULL ? lot : "");
  on_catalog_changed (self);
  pp_signal_forward (self->model_chooser, "notify::selected", G_CALLBACK (on_chosen), self);
  pp_signal_forward (self->plan_chooser, "notify::selected", G_CALLBACK (on_chosen), self);
  pp_signal_forward (workplace, "catalog-changed", G_CALLBACK (on_catalog_changed), self);
  pp_signal_forward (workplace, "order-changed", G_CALLBACK (on_order_changed), self);
}

static void
pp_order_bar_dispose (GObject *object)
{
  g_clear_object (&PP_ORDER_BAR (object)->workplace);
  G_OBJECT_CLASS (pp_order_bar_parent_class)->dispose (object);
}

static void
pp_order_bar_class_init (PpOrderBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pp_order_bar_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("test/scanning/order-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpOrderBar, serial_field);
  gtk_widget_class_bind_template_child (widget_class, PpOrderBar, operator_field);
  gtk_widget_class_bind_template_child (widget_class, PpOrderBar, lot_field);
  gtk_widget_class_bind_template_child (widget_class, PpOrderBar, model_chooser);
  gtk_widget_class_bind_template_child (widget_class, PpOrderBar, plan_chooser);
}

static void
pp_order_bar_init (PpOrderBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_name_inner_button (GTK_WIDGET (self->model_chooser), _ ("Model"));
  pp_name_inner_button (GTK_WIDGET (self->plan_chooser), _ ("Plan"));
}
