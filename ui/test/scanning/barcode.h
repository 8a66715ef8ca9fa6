/* What a scanned label is. */
#pragma once

#include <glib.h>

typedef enum
{
  PP_BARCODE_SERIAL,
  PP_BARCODE_MODEL,    /* a model's name, perhaps with "Rev. C1" after it; or "MODEL:name" */
  PP_BARCODE_PLAN,     /* "PLAN:name" */
  PP_BARCODE_OPERATOR, /* "OPERATOR:text" */
  PP_BARCODE_LOT,      /* "LOT:text" */
} PpBarcodeKind;

/* `models` holds PpModel. `value` is set for all but a serial. */
PpBarcodeKind pp_barcode_read (const char *text, const GPtrArray *models, char **value);
