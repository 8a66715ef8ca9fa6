#include "core/base/error.h"
#include "reports/exports/writers.h"

#include <sys/stat.h>

const char *const pp_export_format_names[] = { "csv",        "csv-semicolon", "xlsx",     "json",
                                               "raw",        "pdf",           "pdf-each", "labels",
                                               "lot-report", "certificate",   NULL };

static const struct
{
  const char *extension;
  gboolean (*write) (PpExporting *self, GError **error);
  gboolean printed;
} formats[] = {
  [PP_EXPORT_CSV] = { "csv", pp_write_csv },
  [PP_EXPORT_CSV_SEMICOLON] = { "csv", pp_write_csv },
  [PP_EXPORT_XLSX] = { "xlsx", pp_write_xlsx },
  [PP_EXPORT_JSON] = { "json", pp_write_json },
  [PP_EXPORT_RAW] = { NULL, pp_write_raw },
  [PP_EXPORT_PDF] = { "pdf", pp_write_unit_pages, TRUE },
  [PP_EXPORT_PDF_EACH] = { NULL, pp_write_unit_files, TRUE },
  [PP_EXPORT_LABELS] = { "pdf", pp_write_unit_pages, TRUE },
  [PP_EXPORT_LOT_REPORT] = { "pdf", pp_write_lot_report, TRUE },
  [PP_EXPORT_CERTIFICATE] = { "pdf", pp_write_certificate, TRUE },
};

const char *
pp_export_format_extension (PpExportFormat format)
{
  return formats[format].extension;
}

/* SQLite keeps the newest results in files beside the database. */
static gboolean
check_not_store (const char *path, const PpStore *store, GError **error)
{
  static const char *const endings[] = { "", "-wal", "-shm" };
  struct stat output;
  struct stat part;

  for (gsize i = 0; i < G_N_ELEMENTS (endings) && stat (path, &output) == 0; i++)
    {
      g_autofree char *name = g_strconcat (pp_store_name (store), endings[i], NULL);

      if (stat (name, &part) == 0 && part.st_ino == output.st_ino && part.st_dev == output.st_dev)
        return pp_fail (error, PP_ERROR_INPUT, "%s is the results database itself. Write to another file.",
                        path);
    }
  return TRUE;
}

gboolean
pp_export (PpStore *store, const PpExport *job, const PpProgress *progress, guint *count, GError **error)
{
  gboolean printed = formats[job->format].printed;
  g_autoptr (PpStationery) saved =
    printed && job->stationery == NULL ? pp_stationery_new (NULL, error) : NULL;
  PpExport whole = { job->format, job->path, job->filter != NULL ? job->filter : &(PpFilter){ 0 },
                     saved != NULL ? saved : job->stationery, job->carton };

  if ((printed && whole.stationery == NULL) || !check_not_store (job->path, store, error))
    return FALSE;

  g_autoptr (PpResults) results = pp_results_select (store, whole.filter, 0, error);

  if (results == NULL)
    return FALSE;

  PpExporting exporting = { store, &whole, results, progress, pp_results_get_count (results) };

  if (printed && exporting.count == 0)
    return pp_fail (error, PP_ERROR_INPUT, PP_NOTHING_MATCHES);
  if (!formats[job->format].write (&exporting, error))
    return FALSE;
  if (count != NULL)
    *count = exporting.count;
  return TRUE;
}
