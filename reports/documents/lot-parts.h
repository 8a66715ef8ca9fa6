/* What the documents about many units share. */
#pragma once

#include "core/statistics/lot.h"
#include "reports/exports/writers.h"
#include "reports/page/frame.h"

/* The head of a page, with the mark of simulated results, and then the model, lots, stations and dates. */
void pp_lot_parts_head (PpPage *page, const PpStationery *stationery, const char *title, const char *code,
                        const PpLot *lot);

/* Sentences on what the figures leave out or gloss over; nothing if there is none. */
void pp_lot_parts_caveats (PpPage *page, const PpLot *lot);

/* The filters beyond model and lot, in words; "" for none. */
char *pp_lot_parts_describe_filter (const PpFilter *filter);

typedef struct
{
  gconstpointer data;
  guint number, count; /* from 1 */
} PpLotSheet;

/* The export's PDF, of `count` pages. `draw` is given the PpLotSheet of each. */
gboolean pp_lot_parts_write (const PpExporting *exporting, const char *title, guint count, PpPageContent draw,
                             gconstpointer data, GError **error);
