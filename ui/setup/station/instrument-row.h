/* One group of a station file, as a row that opens on its fields. */
#pragma once

#include "ui/setup/editing/draft.h"

#define PP_TYPE_INSTRUMENT_ROW (pp_instrument_row_get_type ())
G_DECLARE_FINAL_TYPE (PpInstrumentRow, pp_instrument_row, PP, INSTRUMENT_ROW, AdwExpanderRow)

GtkWidget *pp_instrument_row_new (PpDraft *draft, const PpIniGroup *group);
