#include "ui/results/export/order.h"

#include "core/base/error.h"
#include "reports/documents/printing.h"
#include "ui/results/errand.h"

typedef struct
{
  GDestroyNotify clear;
  PpExportOrder order;
  PpSettings *settings;
  guint count;
} Work;

typedef struct
{
  Work *work;
  const PpErrandContext *context;
  const PpStationery *stationery;
} Making;

static void
work_clear (Work *self)
{
  g_free ((char *) self->order.path);
  g_free ((char *) self->order.carton);
  g_clear_pointer (&self->order.record, pp_record_unref);
  pp_settings_free (self->settings);
}

static gboolean
make (const char *path, gconstpointer data, GError **error)
{
  const Making *making = data;
  const PpExportOrder *order = &making->work->order;
  PpExport job = { order->format, path, &making->context->filter, making->stationery, order->carton };

  if (order->record != NULL)
    return pp_unit_report_save_on (order->record, making->stationery,
                                   order->format == PP_EXPORT_LABELS ? PP_UNIT_LABEL : PP_UNIT_REPORT, path,
                                   error);
  return pp_export (making->context->store, &job, making->context->progress, &making->work->count, error);
}

static gboolean
carry_out (PpErrandContext *context, gpointer data, GError **error)
{
  Work *work = data;
  gboolean on_paper = work->order.format >= PP_EXPORT_PDF;
  gboolean labels = work->order.format == PP_EXPORT_LABELS;
  g_autoptr (PpStationery) stationery = on_paper ? pp_stationery_new (work->settings, error) : NULL;
  Making making = { work, context, stationery };

  if (on_paper && stationery == NULL)
    return FALSE;
  if (work->order.path != NULL)
    return make (work->order.path, &making, error);
  if (labels && work->settings->label_printer == NULL)
    return pp_fail (error, PP_ERROR_INPUT, "%s", _ ("No label printer is set. Name one on the Set-up page."));
  return pp_print (labels ? work->settings->label_printer : work->settings->printer, "Panelproof",
                   labels ? NULL : stationery, make, &making, context->progress->cancellable, error);
}

static void
on_done (gpointer widget, gpointer data, const char *problem)
{
  const Work *work = data;
  g_autofree char *name = work->order.path != NULL ? g_filename_display_basename (work->order.path) : NULL;
  g_autofree char *success = name != NULL
                               ? g_strdup_printf (_ ("Saved %s. Results in it: %u."), name, work->count)
                               : g_strdup (_ ("The printer has taken the job."));

  if (name != NULL && work->order.record != NULL)
    pp_errand_tell_saved (widget, problem, work->order.path);
  else
    pp_errand_tell (widget, problem, success);
}

void
pp_export_order_place (PpInquiry *inquiry, gpointer widget, const PpExportOrder *order)
{
  static const PpErrandKind exporting = { carry_out, on_done, N_ ("Exporting"), TRUE, TRUE };
  static const PpErrandKind printing = { carry_out, on_done, N_ ("Printing"), TRUE, TRUE };
  Work *work = PP_COUNTED_NEW (Work, work_clear);

  work->order =
    (PpExportOrder){ order->format, g_strdup (order->path), order->paper, g_strdup (order->carton),
                     order->record != NULL ? pp_record_ref (order->record) : NULL };
  work->settings = pp_settings_copy (pp_workplace_get_settings (pp_inquiry_get_workplace (inquiry)));
  work->settings->paper = order->paper;
  pp_errand_start (inquiry, order->path != NULL ? &exporting : &printing, widget, work);
}
