#include "core/text/text.h"
#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/menu.h"
#include "ui/parts/style.h"
#include "ui/results/filters/filters.h"

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *menu, *remark;
  GtkTextBuffer *buffer;
} PpSerialFilter;

static void
clear (PpSerialFilter *self)
{
  g_object_unref (self->inquiry);
  g_object_unref (self->buffer);
}

PP_DEFINE_BIN (PpSerialFilter, pp_serial_filter, clear)

static void
update (PpSerialFilter *self)
{
  char **serials = (char **) pp_inquiry_get_filter (self->inquiry)->serials;
  g_autofree char *count =
    serials != NULL ? g_strdup_printf (_ ("%u listed"), g_strv_length (serials)) : NULL;

  pp_part_menu_show (self->menu, _ ("Serials"), count);
}

static void
on_apply (PpSerialFilter *self)
{
  g_autoptr (GPtrArray) serials = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree char *text = NULL;
  PpFilter filter = *pp_inquiry_get_filter (self->inquiry);

  g_object_get (self->buffer, "text", &text, NULL);
  for (char *rest = text; rest != NULL;)
    {
      char *serial = pp_text_trim (strsep (&rest, "\r\n"));

      if (*serial != '\0' && g_hash_table_add (seen, serial))
        g_ptr_array_add (serials, serial);
    }
  if (serials->len > PP_FILTER_MAX_SERIALS)
    {
      pp_part_printf (self->remark, _ ("The list may have at most %d serials."), PP_FILTER_MAX_SERIALS);
      pp_part_set_tone (self->remark, "error");
      return;
    }
  filter.serials = serials->len > 0 ? (const char *const *) serials->pdata : NULL;
  pp_inquiry_set_filter (self->inquiry, &filter);
  gtk_menu_button_popdown (GTK_MENU_BUTTON (self->menu));
}

static GtkWidget *
fill_menu (gpointer data)
{
  PpSerialFilter *self = data;
  char **serials = (char **) pp_inquiry_get_filter (self->inquiry)->serials;
  g_autofree char *text = serials != NULL ? g_strjoinv ("\n", serials) : g_strdup ("");
  GtkWidget *view = g_object_new (GTK_TYPE_TEXT_VIEW, "buffer", self->buffer, "monospace", TRUE,
                                  "accepts-tab", FALSE, "left-margin", 6, "top-margin", 6, NULL);

  gtk_text_buffer_set_text (self->buffer, text, -1);
  self->remark = pp_part_label (_ ("Scan or paste whole serials, one on each line."), NULL);
  gtk_label_set_max_width_chars (GTK_LABEL (self->remark), 30);
  return pp_part_down (6, PP_CHILDREN (self->remark,
                                       g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child",
                                                     pp_part_named (view, _ ("List of serials")), "has-frame",
                                                     TRUE, "min-content-height", 240, NULL),
                                       pp_part_button (_ ("_Apply"), G_CALLBACK (on_apply), self)));
}

GtkWidget *
pp_serial_filter_new (PpInquiry *inquiry)
{
  PpSerialFilter *self = g_object_new (pp_serial_filter_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->buffer = gtk_text_buffer_new (NULL);
  self->menu = pp_part_menu (_ ("Serials"), fill_menu, self);
  adw_bin_set_child (ADW_BIN (self), self->menu);
  pp_signal_forward (inquiry, "changed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
