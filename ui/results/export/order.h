/* Carries out an export or a print on a thread, and tells how it went. */
#pragma once

#include "reports/exports/export.h"
#include "ui/results/inquiry.h"

typedef struct
{
  PpExportFormat format;
  const char *path; /* NULL prints */
  PpSettingsPaper paper;
  const char *carton; /* may be NULL */
  PpRecord *record;   /* one result's report or label; NULL for all that match the filters */
} PpExportOrder;

void pp_export_order_place (PpInquiry *inquiry, gpointer widget, const PpExportOrder *order);
