/* Which of a model's items to measure. A word of a plan is an item's id, a method, a family of methods,
 * `line` or `full`. */
#pragma once

#include "core/model/model.h"

typedef struct
{
  char *name;
  char *description;
  char *path;
  GStrv items;
  GStrv without;
  int gray_levels; /* gray-to-gray takes at most this many of the model's levels; 0 for all */
  double stable_percent, stable_seconds; /* warm-up ends once white drifts less than that in this long */
  int items_line, without_line;
} PpPlan;

/* A plan applied to one model. */
typedef struct
{
  GPtrArray *items;    /* PpItemSpec, the model's in its order and then those that it lacks */
  GPtrArray *left_out; /* PpItemSpec that the model has, or that `without` took out */
  GPtrArray *added;    /* PpItemSpec that the plan names and the model lacks, or that it changes */
  gboolean partial;    /* less than `line` */
} PpSelection;

void pp_plan_free (PpPlan *self);

/* Refuses a word that names nothing, and a plan that judges nothing. */
gboolean pp_plan_check (const PpPlan *self, const PpModel *model, GError **error);

/* The model must outlive the selection. */
PpSelection *pp_plan_select (const PpPlan *self, const PpModel *model);
void pp_selection_free (PpSelection *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpPlan, pp_plan_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSelection, pp_selection_free)
