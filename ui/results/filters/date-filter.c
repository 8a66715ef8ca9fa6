#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/entries.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/menu.h"
#include "ui/results/filters/filters.h"

static const struct
{
  const char *title;
  guint days; /* up to and with today; 0 for no limit */
} spans[] = {
  { N_ ("All dates"), 0 },
  { N_ ("Today"), 1 },
  { N_ ("The last 7 days"), 7 },
  { N_ ("The last 30 days"), 30 },
};

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *menu, *from, *to, *remark;
  char *from_text, *to_text; /* as they were typed; "" for none */
} PpDateFilter;

static void
clear (PpDateFilter *self)
{
  g_object_unref (self->inquiry);
  g_free (self->from_text);
  g_free (self->to_text);
}

PP_DEFINE_BIN (PpDateFilter, pp_date_filter, clear)

static void
update (PpDateFilter *self)
{
  const PpFilter *filter = pp_inquiry_get_filter (self->inquiry);
  g_autofree char *span = NULL;

  if (filter->from != NULL && filter->until != NULL)
    span = g_strdup_printf ("%s – %s", self->from_text, self->to_text);
  else if (filter->from != NULL)
    span = g_strdup_printf (_ ("From %s"), self->from_text);
  else if (filter->until != NULL)
    span = g_strdup_printf (_ ("Up to %s"), self->to_text);
  pp_part_menu_show (self->menu, _ ("Dates"), span);
}

/* Returns what is wrong with the dates, or NULL. */
static const char *
set_dates (PpDateFilter *self, const char *from_text, const char *to_text)
{
  g_autoptr (GDateTime) from = *from_text != '\0' ? pp_filter_parse_time (from_text, FALSE, NULL) : NULL;
  g_autoptr (GDateTime) until = *to_text != '\0' ? pp_filter_parse_time (to_text, TRUE, NULL) : NULL;
  PpFilter filter = *pp_inquiry_get_filter (self->inquiry);

  if ((from == NULL && *from_text != '\0') || (until == NULL && *to_text != '\0'))
    return _ ("Write a date as 2026-03-01, or with a time as 2026-03-01 14:30.");
  if (from != NULL && until != NULL && g_date_time_compare (from, until) >= 0)
    return _ ("The first date must not be after the last.");
  g_free (self->from_text);
  g_free (self->to_text);
  self->from_text = g_strdup (from_text);
  self->to_text = g_strdup (to_text);
  filter.from = from;
  filter.until = until;
  pp_inquiry_set_filter (self->inquiry, &filter);
  return NULL;
}

static void
on_span_chosen (gpointer self, guint days)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autoptr (GDateTime) first = g_date_time_add_days (now, 1 - (int) days);
  g_autofree char *text = g_date_time_format (first, "%F");

  set_dates (self, days > 0 ? text : "", "");
}

static void
on_apply (PpDateFilter *self)
{
  g_autofree char *from = pp_part_read_text (self->from);
  g_autofree char *to = pp_part_read_text (self->to);
  const char *problem = set_dates (self, from, to);

  pp_label_show (GTK_LABEL (self->remark), problem);
  if (problem == NULL)
    gtk_menu_button_popdown (GTK_MENU_BUTTON (self->menu));
}

static GtkWidget *
date_entry_new (PpDateFilter *self, const char *text)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "text", text, "placeholder-text", _ ("YYYY-MM-DD"),
                                   "max-length", 40, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);

  pp_signal_forward (entry, "activate", G_CALLBACK (on_apply), self);
  return entry;
}

static GtkWidget *
fill_menu (gpointer data)
{
  PpDateFilter *self = data;
  const PpFilter *filter = pp_inquiry_get_filter (self->inquiry);
  GtkWidget *list = pp_part_down (0, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (spans); i++)
    gtk_box_append (GTK_BOX (list),
                    pp_part_menu_entry (_ (spans[i].title), on_span_chosen, self, spans[i].days));
  self->from = date_entry_new (self, filter->from != NULL ? self->from_text : "");
  self->to = date_entry_new (self, filter->until != NULL ? self->to_text : "");
  self->remark = pp_part_label ("", "error");
  g_object_set (self->remark, "max-width-chars", 28, "visible", FALSE, NULL);
  return pp_part_down (6, PP_CHILDREN (list, pp_part_name_beside (_ ("First day"), self->from),
                                       pp_part_name_beside (_ ("Last day"), self->to), self->remark,
                                       pp_part_button (_ ("_Apply"), G_CALLBACK (on_apply), self)));
}

GtkWidget *
pp_date_filter_new (PpInquiry *inquiry)
{
  PpDateFilter *self = g_object_new (pp_date_filter_get_type (), "hexpand", FALSE, NULL);

  self->inquiry = g_object_ref (inquiry);
  self->menu = pp_part_menu (_ ("Dates"), fill_menu, self);
  adw_bin_set_child (ADW_BIN (self), self->menu);
  pp_signal_forward (inquiry, "changed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
