#include "reports/files/output.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/entries.h"
#include "ui/parts/file-dialog.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/question.h"
#include "ui/parts/style.h"
#include "ui/parts/tabs.h"
#include "ui/results/errand.h"
#include "ui/results/export/export.h"
#include "ui/results/export/order.h"

#define FORMAT_KEY "pp-format"

static const struct
{
  const char *title, *stem, *remark;
} formats[] = {
  [PP_EXPORT_CSV] = { N_ ("CSV"), "results", N_ ("A row for each attempt and a column for each item.") },
  [PP_EXPORT_CSV_SEMICOLON] = { N_ ("CSV with semicolons"), "results",
                                N_ ("For a spreadsheet that writes decimals with a comma.") },
  [PP_EXPORT_XLSX] = { N_ ("Excel workbook"), "results",
                       N_ ("Typed cells, colored failures and a summary sheet.") },
  [PP_EXPORT_JSON] = { N_ ("JSON"), "results", N_ ("For other programs.") },
  [PP_EXPORT_RAW] = { N_ ("Raw data"), "raw-data", N_ ("Every reading and waveform, in a new folder.") },
  [PP_EXPORT_PDF] = { N_ ("Unit reports in one PDF"), "reports", N_ ("A page for each attempt.") },
  [PP_EXPORT_PDF_EACH] = { N_ ("Unit reports, one PDF each"), NULL,
                           N_ ("Named after their serials, in a folder. No file there is replaced.") },
  [PP_EXPORT_LABELS] = { N_ ("Labels"), "labels", N_ ("A pass or fail label for each attempt.") },
  [PP_EXPORT_LOT_REPORT] = { N_ ("Lot report"), "lot-report",
                             N_ ("Yield, failures, histograms and Cpk of one model’s results.") },
  [PP_EXPORT_CERTIFICATE] = { N_ ("Carton certificate"), "certificate",
                              N_ ("Serials and figures. Each unit must have passed at its last attempt.") },
};

typedef struct
{
  GDestroyNotify clear;
  PpCounts counts;
} Tally;

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  PpExportOrder order;
  char *carton;
  guint count;

  AdwMessageDialog *dialog; /* weak; the widgets below are its own */
  GtkWidget *remark, *carton_entry, *carton_field, *paper;
} PpExportButton;

static void
clear (PpExportButton *self)
{
  g_clear_weak_pointer (&self->dialog);
  g_object_unref (self->inquiry);
  g_free (self->carton);
}

PP_DEFINE_BIN (PpExportButton, pp_export_button, clear)

static void
update_dialog (PpExportButton *self)
{
  PpExportFormat format = self->order.format;

  gtk_label_set_text (GTK_LABEL (self->remark), _ (formats[format].remark));
  gtk_widget_set_sensitive (self->carton_field, format == PP_EXPORT_CERTIFICATE);
  gtk_widget_set_sensitive (self->paper, format >= PP_EXPORT_PDF && format != PP_EXPORT_LABELS);
  adw_message_dialog_set_response_enabled (
    self->dialog, "print", self->count > 0 && g_strcmp0 (pp_export_format_extension (format), "pdf") == 0);
}

static void
on_format_toggled (PpExportButton *self, GtkCheckButton *button)
{
  if (!gtk_check_button_get_active (button))
    return;
  self->order.format = (PpExportFormat) GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), FORMAT_KEY));
  update_dialog (self);
}

static void
on_paper_chosen (gpointer self, guint paper)
{
  ((PpExportButton *) self)->order.paper = (PpSettingsPaper) paper;
}

static void
on_carton_changed (PpExportButton *self, GtkEditable *entry)
{
  g_free (self->carton);
  self->carton = pp_part_read_text (entry);
  self->order.carton = *self->carton != '\0' ? self->carton : NULL;
}

static void
place_order (gpointer button, const char *path)
{
  PpExportButton *self = button;
  PpExportOrder order = self->order;

  order.path = path;
  pp_export_order_place (self->inquiry, self, &order);
}

static void
print (PpExportButton *self)
{
  place_order (self, NULL);
}

static void
on_print (PpExportButton *self)
{
  g_autofree char *question = g_strdup_printf (_ ("That makes %u pages or labels."), self->count);

  if (self->count > 1 && self->order.format < PP_EXPORT_LOT_REPORT)
    pp_part_confirm (self, _ ("Print Them All?"), question, _ ("_Print"), G_CALLBACK (print));
  else
    print (self);
}

static void
on_save (PpExportButton *self)
{
  const char *lot = pp_inquiry_get_filter (self->inquiry)->lot;
  const char *stem = formats[self->order.format].stem;
  const char *extension = pp_export_format_extension (self->order.format);
  g_autofree char *safe_lot = lot != NULL ? pp_output_safe_stem (lot) : g_strdup ("");
  g_autofree char *name =
    g_strconcat (safe_lot, lot != NULL ? "-" : "", stem, extension != NULL ? "." : NULL, extension, NULL);

  pp_part_ask_to_save (self, _ (formats[self->order.format].title), stem != NULL ? name : NULL, place_order);
}

static gboolean
count (PpErrandContext *context, gpointer data, GError **error)
{
  return pp_store_count (context->store, &context->filter, &((Tally *) data)->counts, error);
}

static void
on_counted (gpointer button, gpointer data, const char *problem)
{
  PpExportButton *self = button;
  const PpCounts *counts = &((const Tally *) data)->counts;
  g_autofree char *text =
    counts->simulated > 0
      ? g_strdup_printf (_ ("Results that match the filters: %u, of which %u are simulated."),
                         (guint) counts->attempts, (guint) counts->simulated)
      : g_strdup_printf (_ ("Results that match the filters: %u."), (guint) counts->attempts);

  if (self->dialog == NULL || !gtk_widget_get_visible (GTK_WIDGET (self->dialog)))
    return;
  self->count = (guint) counts->attempts;
  adw_message_dialog_set_body (self->dialog, problem != NULL ? problem : text);
  update_dialog (self);
}

static GtkWidget *
formats_new (PpExportButton *self)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 24, "column-homogeneous", TRUE, NULL);

  for (guint format = 0; format < G_N_ELEMENTS (formats); format++)
    {
      GtkWidget *button = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ (formats[format].title), "group",
                                        gtk_grid_get_child_at (grid, 0, 0), NULL);

      gtk_check_button_set_active (GTK_CHECK_BUTTON (button), format == self->order.format);
      g_object_set_data (G_OBJECT (button), FORMAT_KEY, GUINT_TO_POINTER (format));
      pp_signal_forward (button, "toggled", G_CALLBACK (on_format_toggled), self);
      gtk_grid_attach (grid, button, (int) (format / PP_EXPORT_PDF), (int) (format % PP_EXPORT_PDF), 1, 1);
    }
  return GTK_WIDGET (grid);
}

static GtkWidget *
choices_new (PpExportButton *self)
{
  static const char *const papers[] = { N_ ("A4"), N_ ("Letter"), NULL };

  self->remark = pp_part_label ("", "dim-label");
  self->paper = pp_part_tabs (papers, on_paper_chosen, self);
  self->carton_entry = g_object_new (GTK_TYPE_ENTRY, "text", self->carton != NULL ? self->carton : "",
                                     "hexpand", TRUE, "max-length", 100, NULL);
  self->carton_field = pp_part_name_beside (_ ("Carton"), self->carton_entry);
  g_object_set (self->remark, "max-width-chars", 1, NULL);
  pp_part_choose_tab (self->paper, self->order.paper);
  pp_signal_forward (self->carton_entry, "changed", G_CALLBACK (on_carton_changed), self);
  return pp_part_styled (
    pp_part_down (12, PP_CHILDREN (formats_new (self), self->remark,
                                   pp_part_across (24, PP_CHILDREN (self->paper, self->carton_field)))),
    "export-choices");
}

void
pp_export_button_open (GtkWidget *button)
{
  static const PpErrandKind kind = { count, on_counted, .reads_store = TRUE };
  PpExportButton *self = (PpExportButton *) button;

  self->count = 0;
  self->order.paper = pp_workplace_get_settings (pp_inquiry_get_workplace (self->inquiry))->paper;
  g_set_weak_pointer (&self->dialog,
                      pp_part_dialog (self, _ ("Export Results"), _ ("Counting…"), _ ("_Save…")));
  adw_message_dialog_add_response (self->dialog, "print", _ ("_Print"));
  adw_message_dialog_set_extra_child (self->dialog, choices_new (self));
  pp_signal_forward (self->dialog, "response::accept", G_CALLBACK (on_save), self);
  pp_signal_forward (self->dialog, "response::print", G_CALLBACK (on_print), self);
  update_dialog (self);
  gtk_window_present (GTK_WINDOW (self->dialog));
  pp_errand_start (self->inquiry, &kind, self, PP_COUNTED_NEW (Tally, NULL));
}

GtkWidget *
pp_export_button_new (PpInquiry *inquiry)
{
  PpExportButton *self = g_object_new (pp_export_button_get_type (), NULL);
  GtkWidget *button = pp_part_button (_ ("_Export…"), G_CALLBACK (pp_export_button_open), self);

  self->inquiry = g_object_ref (inquiry);
  gtk_widget_set_tooltip_text (button, _ ("Save or print the results that match the filters (Ctrl+E)"));
  adw_bin_set_child (ADW_BIN (self), pp_part_styled (button, "suggested-action"));
  return GTK_WIDGET (self);
}
