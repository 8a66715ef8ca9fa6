/* The functions behind pp_export. */
#pragma once

#include "core/store/query-results.h"
#include "reports/exports/export.h"

typedef struct
{
  PpStore *store;
  const PpExport *job; /* its filter is set, and for a PDF its stationery */
  PpResults *results;
  const PpProgress *progress;
  guint count; /* of the results, unless the writer uses fewer */
} PpExporting;

gboolean pp_write_csv (PpExporting *self, GError **error);
gboolean pp_write_xlsx (PpExporting *self, GError **error);
gboolean pp_write_json (PpExporting *self, GError **error);
gboolean pp_write_raw (PpExporting *self, GError **error);
gboolean pp_write_unit_pages (PpExporting *self, GError **error);
gboolean pp_write_unit_files (PpExporting *self, GError **error);
gboolean pp_write_lot_report (PpExporting *self, GError **error);
gboolean pp_write_certificate (PpExporting *self, GError **error);
