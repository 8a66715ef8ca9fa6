/* A panel model: its geometry, its items with their limits, and the rest of its datasheet. Constant once
 * read. */
#pragma once

#include "core/model/geometry.h"
#include "core/model/item-spec.h"

/* One line of the model file. */
typedef struct
{
  char *group; /* as between the brackets */
  char *key;
  char *value;
  double number; /* NAN unless the value is one number */
  char *assumed; /* NULL for a value from the datasheet; otherwise what was assumed */
} PpFact;

struct PpModel
{
  char *name;
  char *maker;
  char *kind; /* "module", "bar module", "open cell" */
  char *path;
  char *text; /* the whole file */
  PpGeometry geometry;
  double typical_white_cd_m2;  /* under 1 % of this is no light at all */
  gboolean under_illuminant_c; /* chromaticity is that of the cell alone, lit by illuminant C */
  GRegex *serial_rule;         /* or NULL */
  GPtrArray *items;            /* PpItemSpec */
  GPtrArray *facts;            /* PpFact */
  GPtrArray *conditions;       /* texts */
  GPtrArray *assumptions;      /* texts, for what belongs to no item */
};

PpModel *pp_model_new (void);
PpModel *pp_model_ref (PpModel *self);
void pp_model_unref (PpModel *self);

/* NULL if the model has none. */
const PpItemSpec *pp_model_find_item (const PpModel *self, const char *id);

/* A figure of the model file, such as ("panel-supply", "volts"); NAN if it gives none. */
double pp_model_get_number (const PpModel *self, const char *group, const char *key);

/* The same with a figure for when it gives none. */
double pp_model_get_number_or (const PpModel *self, const char *group, const char *key, double fallback);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpModel, pp_model_unref)
