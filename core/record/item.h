/* One figure, its limits and its verdict. */
#pragma once

#include "core/base/number.h"

/* NAN stands for a figure that the model does not give. */
typedef struct
{
  double min, typical, max;
  double guard_band; /* inward from each limit, in the item's unit */
} PpLimits;

typedef enum
{
  PP_ITEM_NOT_MEASURED,
  PP_ITEM_PASS,
  PP_ITEM_FAIL,
  PP_ITEM_INFO,
} PpItemVerdict;

typedef enum
{
  PP_BOUND_EXACT,
  PP_BOUND_AT_LEAST, /* the true value is this or more */
} PpBound;

typedef struct
{
  char *id;
  char *label;
  char *unit;   /* "cd/m2", "ms", "K", "percent", "dB", "A", "W", "degrees", "s", or "" for a pure number */
  int decimals; /* the usual number; pp_item_format_value adds more where the verdict needs them */
  PpLimits limits;
  double value; /* NAN when there is none */
  PpBound bound;
  PpItemVerdict verdict;
  gboolean marginal;
  char *reason; /* why there is no value: cause and remedy. NULL on an item that is still to come */
  char *detail; /* such as which point or pair was the worst; may be NULL */
} PpItem;

PpLimits pp_limits_none (void);
gboolean pp_limits_judge_anything (const PpLimits *self);

PpItem *pp_item_new (const char *id, const char *label, const char *unit, int decimals, PpLimits limits);
PpItem *pp_item_copy (const PpItem *self);
void pp_item_free (PpItem *self);

/* Sets the value and judges it. A value that is not finite, or a bound that decides nothing, is NOT_MEASURED.
 */
void pp_item_judge (PpItem *self, double value, PpBound bound);
void pp_item_set_not_measured (PpItem *self, const char *reason);

/* "PASS", "FAIL", "INFO" or "NOT_MEASURED". */
extern const char *const pp_item_verdict_names[];
const char *pp_item_verdict_name (PpItemVerdict verdict);

/* For people: "≥ 5120" for a bound, "—" for no value, and never a figure that contradicts the verdict. */
char *pp_item_format_value (const PpItem *self);

/* For people: "≥ 800", "≤ 1.3", "0.617 to 0.677", "typ. 9000" or "". */
char *pp_item_format_limits (const PpItem *self);

/* For people: "cd/m²" and "%". */
const char *pp_item_unit_symbol (const PpItem *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpItem, pp_item_free)
