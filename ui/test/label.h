/* What a scanned label is. */
#pragma once

#include <glib.h>

typedef enum
{
  PP_LABEL_SERIAL,
  PP_LABEL_MODEL,    /* a model's name, perhaps with "Rev. C1" after it; or "MODEL:name" */
  PP_LABEL_PLAN,     /* "PLAN:name" */
  PP_LABEL_OPERATOR, /* "OPERATOR:text" */
  PP_LABEL_LOT,      /* "LOT:text" */
} PpLabelKind;

/* `models` holds PpModel. `value` is set for all but a serial. */
PpLabelKind pp_label_read (const char *text, const GPtrArray *models, char **value);
