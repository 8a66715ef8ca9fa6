/* Where one version of a model could pass a unit that another would fail. */
#pragma once

#include "core/model/model.h"

typedef enum
{
  PP_LOOSENING_MIN,     /* lower, or gone */
  PP_LOOSENING_MAX,     /* higher, or gone */
  PP_LOOSENING_REMOVED, /* the item is gone */
  PP_LOOSENING_METHOD,  /* other points, levels or method, so that its limits mean something else */
} PpLooseningKind;

typedef struct
{
  PpLooseningKind kind;
  PpItemSpec *before, *after; /* `after` is NULL for a removed item */
} PpLoosening;

/* An array of PpLoosening, in the order of `before`. */
GArray *pp_loosening_find (const PpModel *before, const PpModel *after);

/* The same question for one item. */
gboolean pp_loosening_affects (const PpItemSpec *before, const PpItemSpec *after);
