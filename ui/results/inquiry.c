#include "ui/results/inquiry.h"

#define RELOAD_KEY "pp-reload"
#define CURRENT_KEY "pp-current"

struct _PpInquiry
{
  GObject parent_instance;

  PpWorkplace *workplace;
  char *location, *item_id;
  gboolean central;
  PpFilter *filter;
  GtkWidget *activity;
  GCancellable *closing;
};

G_DEFINE_FINAL_TYPE (PpInquiry, pp_inquiry, G_TYPE_OBJECT)

void
pp_inquiry_refresh (PpInquiry *self)
{
  g_signal_emit_by_name (self, "changed");
}

static void
update_location (PpInquiry *self)
{
  const char *uri = pp_workplace_get_settings (self->workplace)->central_uri;
  const char *location = self->central && uri != NULL ? uri : pp_workplace_get_store_path (self->workplace);

  if (g_strcmp0 (location, self->location) == 0)
    return;
  g_free (self->location);
  self->location = g_strdup (location);
  pp_inquiry_refresh (self);
}

PpInquiry *
pp_inquiry_new (PpWorkplace *workplace)
{
  PpInquiry *self = g_object_new (PP_TYPE_INQUIRY, NULL);

  self->workplace = g_object_ref (workplace);
  update_location (self);
  pp_signal_forward (workplace, "settings-changed", G_CALLBACK (update_location), self);
  pp_signal_forward (workplace, "tested", G_CALLBACK (pp_inquiry_refresh), self);
  pp_signal_forward (workplace, "closed", G_CALLBACK (g_cancellable_cancel), self->closing);
  return self;
}

PpWorkplace *
pp_inquiry_get_workplace (PpInquiry *self)
{
  return self->workplace;
}

const char *
pp_inquiry_get_location (PpInquiry *self)
{
  return self->location;
}

void
pp_inquiry_use_central (PpInquiry *self, gboolean central)
{
  self->central = central;
  update_location (self);
}

const PpFilter *
pp_inquiry_get_filter (PpInquiry *self)
{
  return self->filter;
}

void
pp_inquiry_set_filter (PpInquiry *self, const PpFilter *filter)
{
  g_autoptr (PpFilter) earlier = self->filter;

  self->filter = pp_filter_copy (filter);
  pp_inquiry_refresh (self);
}

gboolean
pp_inquiry_is_filtered (PpInquiry *self)
{
  return memcmp (self->filter, &(PpFilter){ 0 }, sizeof (PpFilter)) != 0;
}

const char *
pp_inquiry_get_item (PpInquiry *self)
{
  return self->item_id;
}

void
pp_inquiry_set_item (PpInquiry *self, const char *id)
{
  g_autofree char *earlier = self->item_id;

  self->item_id = g_strdup (id);
}

static void
catch_up (GObject *view)
{
  void (*reload) (gpointer) = g_object_get_data (view, RELOAD_KEY);

  if (!gtk_widget_get_mapped (GTK_WIDGET (view)) || g_object_get_data (view, CURRENT_KEY) != NULL)
    return;
  g_object_set_data (view, CURRENT_KEY, view);
  reload (view);
}

static void
fall_behind (GObject *view)
{
  g_object_set_data (view, CURRENT_KEY, NULL);
  catch_up (view);
}

void
pp_inquiry_follow (PpInquiry *self, gpointer view, GCallback reload)
{
  g_object_set_data (view, RELOAD_KEY, reload);
  g_signal_connect (view, "map", G_CALLBACK (catch_up), NULL);
  pp_signal_forward (self, "changed", G_CALLBACK (fall_behind), view);
}

GtkWidget *
pp_inquiry_get_activity (PpInquiry *self)
{
  return self->activity;
}

GCancellable *
pp_inquiry_get_closing (PpInquiry *self)
{
  return self->closing;
}

static void
pp_inquiry_finalize (GObject *object)
{
  PpInquiry *self = PP_INQUIRY (object);

  g_object_unref (self->workplace);
  g_object_unref (self->activity);
  g_object_unref (self->closing);
  pp_filter_free (self->filter);
  g_free (self->location);
  g_free (self->item_id);
  G_OBJECT_CLASS (pp_inquiry_parent_class)->finalize (object);
}

static void
pp_inquiry_class_init (PpInquiryClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_inquiry_finalize;
  pp_signal_add (class, "changed", G_TYPE_NONE, G_TYPE_NONE);
  pp_signal_add (class, "show-unit", G_TYPE_INT64, G_TYPE_NONE);
  pp_signal_add (class, "show-item", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_inquiry_init (PpInquiry *self)
{
  self->filter = pp_filter_copy (&(PpFilter){ 0 });
  self->activity = g_object_ref_sink (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  self->closing = g_cancellable_new ();
}
