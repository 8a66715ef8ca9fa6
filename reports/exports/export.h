/* Every file that is made of many stored results. Each is written whole or not at all, also when cancelled.
 */
#pragma once

#include "core/store/query.h"
#include "reports/page/stationery.h"

typedef enum
{
  PP_EXPORT_CSV,
  PP_EXPORT_CSV_SEMICOLON,
  PP_EXPORT_XLSX,
  PP_EXPORT_JSON,
  PP_EXPORT_RAW,      /* readings and waveforms, into a folder that is new or empty */
  PP_EXPORT_PDF,      /* a unit report on each page. It and those below it are on stationery. */
  PP_EXPORT_PDF_EACH, /* one file each, into a folder; no file there is replaced */
  PP_EXPORT_LABELS,
  PP_EXPORT_LOT_REPORT,
  PP_EXPORT_CERTIFICATE, /* of each unit's last judged attempt; refused unless all of them passed */
} PpExportFormat;

/* By format, and ended by NULL: "csv", "csv-semicolon" and so on. */
extern const char *const pp_export_format_names[];

/* With no dot; NULL for a format that makes a folder. */
const char *pp_export_format_extension (PpExportFormat format);

typedef struct
{
  PpExportFormat format;
  const char *path;               /* as for pp_output_open, or a folder */
  const PpFilter *filter;         /* may be NULL */
  const PpStationery *stationery; /* NULL for that of the saved settings */
  const char *carton;             /* the name on a certificate; may be NULL */
} PpExport;

/* Sets `count`, which may be NULL, to the number of results. With none, a table is written empty and a PDF is
 * refused. */
gboolean pp_export (PpStore *store, const PpExport *job, const PpProgress *progress, guint *count,
                    GError **error);
