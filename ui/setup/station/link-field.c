#include "ui/setup/station/link-field.h"

#include "instruments/diagnosis/ports.h"
#include "ui/parts/accessible.h"
#include "ui/parts/buttons.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/editing/field.h"
#include "ui/setup/engineer/file-work.h"

typedef struct
{
  GPtrArray *ports;
  GtkPopover *popover;
} PortSearch;

static void
port_search_free (gpointer data)
{
  g_ptr_array_unref (((PortSearch *) data)->ports);
  g_object_unref (((PortSearch *) data)->popover);
  g_free (data);
}

static gboolean
do_list_ports (gpointer search, const char *who, GError **error)
{
  ((PortSearch *) search)->ports = pp_ports_list ("/");
  return TRUE;
}

static void
on_port_chosen (GObject *field, GtkWidget *button)
{
  gtk_popover_popdown (GTK_POPOVER (gtk_widget_get_ancestor (button, GTK_TYPE_POPOVER)));
  pp_draft_set_value (g_object_get_data (field, "draft"), g_object_get_data (field, "group"), "link",
                      g_object_get_data (G_OBJECT (button), "link"));
}

static GtkWidget *
line_new (const char *text, const char *style)
{
  return pp_part_styled (g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL), style);
}

static void
on_ports_listed (gpointer field, gpointer data, const GError *error)
{
  const PortSearch *search = data;
  GtkWidget *list = pp_part_styled (pp_part_down (2, NULL), "padded");

  for (guint i = 0; i < search->ports->len; i++)
    {
      const PpPort *port = search->ports->pdata[i];
      g_autofree char *title = g_strjoin (
        "  ·  ", *port->description != '\0' ? port->description : port->usb_id, port->drivers, NULL);
      GtkWidget *button = pp_part_styled (pp_part_button ("", G_CALLBACK (on_port_chosen), field), "flat");

      gtk_button_set_child (
        GTK_BUTTON (button),
        pp_part_down (0, PP_CHILDREN (line_new (title, NULL), line_new (port->link, "caption"))));
      g_object_set_data_full (G_OBJECT (button), "link", g_strdup (port->link), g_free);
      gtk_box_append (GTK_BOX (list), pp_part_named (button, title));
    }
  if (search->ports->len == 0)
    gtk_box_append (GTK_BOX (list), gtk_label_new (_ ("No USB instrument or serial adapter is plugged in.")));
  gtk_popover_set_child (search->popover, list);
}

static void
on_ports_shown (GObject *field, GtkPopover *popover)
{
  PortSearch search = { NULL, g_object_ref (popover) };

  pp_file_work_start (pp_draft_get_engineer (g_object_get_data (field, "draft")),
                      (PpFileWork){ do_list_ports, on_ports_listed, field, g_memdup2 (&search, sizeof search),
                                    port_search_free });
}

GtkWidget *
pp_link_field_new (PpDraft *draft, const char *group)
{
  GtkWidget *entry = pp_part_named (pp_field_entry (draft, group, "link", NULL), _ ("Link"));
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "has-arrow", FALSE, "halign", GTK_ALIGN_END, NULL);
  GtkWidget *button =
    g_object_new (GTK_TYPE_MENU_BUTTON, "popover", popover, "tooltip-text", _ ("Plugged-in devices"), NULL);
  GtkWidget *field = pp_part_across (0, PP_CHILDREN (pp_part_described (entry, group), button));

  g_object_set_data_full (G_OBJECT (field), "draft", g_object_ref (draft), g_object_unref);
  g_object_set_data_full (G_OBJECT (field), "group", g_strdup (group), g_free);
  pp_signal_forward (popover, "show", G_CALLBACK (on_ports_shown), field);
  pp_field_guard (draft, pp_part_named (button, _ ("Plugged-in devices")));
  return pp_part_styled (field, "linked");
}
