#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/entries.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/results/filters/filters.h"

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *search, *clear_button;
} PpFilterBar;

static void
clear (PpFilterBar *self)
{
  g_object_unref (self->inquiry);
}

PP_DEFINE_BIN (PpFilterBar, pp_filter_bar, clear)

static void
on_search_changed (PpFilterBar *self)
{
  g_autofree char *text = pp_part_read_text (self->search);
  PpFilter filter = *pp_inquiry_get_filter (self->inquiry);

  if (g_str_equal (text, filter.serial_part != NULL ? filter.serial_part : ""))
    return;
  filter.serial_part = *text != '\0' ? text : NULL;
  pp_inquiry_set_filter (self->inquiry, &filter);
}

/* The next scan then takes the place of this one. */
static void
on_search_entered (PpFilterBar *self)
{
  on_search_changed (self);
  gtk_editable_select_region (GTK_EDITABLE (self->search), 0, -1);
}

static void
on_clear (PpFilterBar *self)
{
  pp_inquiry_set_filter (self->inquiry, &(PpFilter){ 0 });
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  gtk_widget_grab_focus (self->search);
}

static void
update (PpFilterBar *self)
{
  gtk_widget_set_sensitive (self->clear_button, pp_inquiry_is_filtered (self->inquiry));
}

void
pp_filter_bar_focus_search (GtkWidget *bar)
{
  gtk_widget_grab_focus (((PpFilterBar *) bar)->search);
}

GtkWidget *
pp_filter_bar_new (PpInquiry *inquiry)
{
  PpFilterBar *self = g_object_new (pp_filter_bar_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Search serials"), "hexpand",
                               TRUE, "width-chars", 14, NULL);
  self->clear_button =
    pp_part_icon_button ("edit-clear-symbolic", _ ("Clear the filters"), G_CALLBACK (on_clear), self);
  pp_signal_forward (self->search, "search-changed", G_CALLBACK (on_search_changed), self);
  pp_signal_forward (self->search, "activate", G_CALLBACK (on_search_entered), self);
  pp_signal_forward (inquiry, "changed", G_CALLBACK (update), self);
  update (self);
  adw_bin_set_child (
    ADW_BIN (self),
    pp_part_across (
      6, PP_CHILDREN (pp_part_named (self->search, _ ("Search serials")),
                      pp_facet_new (inquiry, PP_FACET_MODEL), pp_facet_new (inquiry, PP_FACET_LOT),
                      pp_date_filter_new (inquiry), pp_facet_new (inquiry, PP_FACET_VERDICT),
                      pp_facet_new (inquiry, PP_FACET_FAILED_ITEM), pp_facet_new (inquiry, PP_FACET_STATION),
                      pp_facet_new (inquiry, PP_FACET_SOURCE), pp_facet_new (inquiry, PP_FACET_ATTEMPTS),
                      pp_serial_filter_new (inquiry), self->clear_button)));
  return pp_part_styled (GTK_WIDGET (self), "filters");
}
