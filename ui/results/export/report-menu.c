#include "reports/files/output.h"
#include "ui/parts/bin.h"
#include "ui/parts/file-dialog.h"
#include "ui/parts/menu.h"
#include "ui/report-dialogs.h"
#include "ui/results/export/export.h"
#include "ui/results/export/order.h"
#include "ui/window.h"

enum
{
  SAVE_REPORT,
  PRINT_REPORT,
  SAVE_LABEL,
  PRINT_LABEL,
};

static const char *const titles[] = { N_ ("Save Report as PDF…"), N_ ("Print Report…"),
                                      N_ ("Save Label as PDF…"), N_ ("Print Label"), NULL };

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  PpRecord *record;
  PpRecord *labelled; /* the record may change while the file dialog is open */
} PpReportMenu;

static void
clear (PpReportMenu *self)
{
  g_object_unref (self->inquiry);
  g_clear_pointer (&self->record, pp_record_unref);
  g_clear_pointer (&self->labelled, pp_record_unref);
}

PP_DEFINE_BIN (PpReportMenu, pp_report_menu, clear)

static void
make_label (gpointer menu, const char *path)
{
  PpReportMenu *self = menu;

  pp_export_order_place (self->inquiry, self,
                         &(PpExportOrder){ PP_EXPORT_LABELS, path, .record = self->labelled });
}

static void
on_chosen (gpointer menu, guint index)
{
  PpReportMenu *self = menu;
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (menu));
  g_autofree char *stem = pp_output_safe_stem (self->record->serial);
  g_autofree char *name = g_strconcat (stem, "-label.pdf", NULL);

  g_clear_pointer (&self->labelled, pp_record_unref);
  self->labelled = pp_record_ref (self->record);
  if (index == SAVE_REPORT)
    pp_report_dialog_save (window, self->record, pp_window_tell);
  else if (index == PRINT_REPORT)
    pp_report_dialog_print (window, self->record, pp_window_tell);
  else if (index == SAVE_LABEL)
    pp_part_ask_to_save (self, _ ("Save Label"), name, make_label);
  else
    make_label (self, NULL);
}

static GtkWidget *
fill_menu (gpointer self)
{
  return pp_part_menu_entries (titles, on_chosen, self);
}

GtkWidget *
pp_report_menu_new (PpInquiry *inquiry)
{
  PpReportMenu *self = g_object_new (pp_report_menu_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  adw_bin_set_child (ADW_BIN (self), pp_part_menu (_ ("Report"), fill_menu, self));
  return GTK_WIDGET (self);
}

void
pp_report_menu_set_record (GtkWidget *menu, PpRecord *record)
{
  PpReportMenu *self = (PpReportMenu *) menu;

  g_clear_pointer (&self->record, pp_record_unref);
  self->record = pp_record_ref (record);
}
