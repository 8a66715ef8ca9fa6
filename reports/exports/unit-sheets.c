/* A report or a label for each result: in one PDF, or in a file each. */
#include "reports/documents/unit-report.h"
#include "reports/exports/writers.h"
#include "reports/files/folder.h"

#include <glib/gi18n.h>

typedef struct
{
  const PpStationery *stationery;
  PpUnitSheet sheet;
  PpDrawing *document;
  PpFolder *folder;
} Sheets;

static gboolean
add_page (PpRecord *record, gpointer data, GError **error)
{
  const Sheets *sheets = data;

  return pp_unit_report_add (sheets->document, record, sheets->stationery, sheets->sheet, error);
}

gboolean
pp_write_unit_pages (PpExporting *self, GError **error)
{
  const PpExport *job = self->job;
  PpUnitSheet sheet = job->format == PP_EXPORT_LABELS ? PP_UNIT_LABEL : PP_UNIT_REPORT;
  g_autoptr (PpDrawing) document =
    pp_unit_report_open (job->stationery, sheet, _ ("Optical test reports"), job->path, error);

  return document != NULL
         && pp_results_each_record (self->results, add_page, &(Sheets){ job->stationery, sheet, document },
                                    self->progress, error)
         && pp_drawing_finish (document, error);
}

static gboolean
add_file (PpRecord *record, gpointer data, GError **error)
{
  const Sheets *sheets = data;

  return pp_unit_report_save_on (record, sheets->stationery, PP_UNIT_REPORT,
                                 pp_folder_add (sheets->folder, record->serial, "pdf"), error);
}

gboolean
pp_write_unit_files (PpExporting *self, GError **error)
{
  g_autoptr (PpFolder) folder = pp_folder_open (self->job->path, PP_FOLDER_ANY, error);

  return folder != NULL
         && pp_results_each_record (self->results, add_file,
                                    &(Sheets){ self->job->stationery, .folder = folder }, self->progress,
                                    error)
         && pp_folder_commit (folder, error);
}
