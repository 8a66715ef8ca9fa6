/* What a model asks of one item: its method, its limits, and where and on what it is measured. */
#pragma once

#include "core/model/pattern.h"
#include "core/record/item.h"

typedef struct PpMethod PpMethod;
typedef struct PpModel PpModel;

typedef struct
{
  char *id;
  char *label;
  char *unit;
  int decimals;
  const PpMethod *method;
  PpLimits limits;
  GPtrArray *assumptions; /* texts */

  /* Each method uses some of these. */
  GArray *points; /* PpPoint */
  GArray *codes;  /* int: gray levels */
  int code;
  PpRect box;
  int box_code;
  int ratio; /* PpRatio */
} PpItemSpec;

/* With the method's defaults and no limits. */
PpItemSpec *pp_item_spec_new (const char *id, const PpMethod *method, const PpModel *model);
PpItemSpec *pp_item_spec_copy (const PpItemSpec *self);
void pp_item_spec_free (PpItemSpec *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpItemSpec, pp_item_spec_free)
