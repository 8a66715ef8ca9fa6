/* A command's figures, which go out as lines for people or as one JSON object. */
#pragma once

#include "app/cli/cli.h"
#include "core/statistics/capability.h"
#include "core/store/query.h"
#include "reports/plots/plot.h"

typedef struct
{
  gboolean json;
  JsonBuilder *builder;
  GString *text;
} PpAnswer;

typedef struct
{
  const char *key;
  const char *title; /* NULL for JSON only */
  double value;
} PpFigure;

PpAnswer pp_answer_begin (const PpCli *cli);
void pp_answer_clear (PpAnswer *self);
gboolean pp_answer_print (PpAnswer *self, GError **error);

/* For people only. Characters that would steer a terminal become spaces. */
void pp_answer_line (PpAnswer *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* One line of a table for people. A width below 0 aligns to the right, and the list ends in 0. */
void pp_answer_row (PpAnswer *self, const int *widths, const char *const *cells);

/* `reason` goes with them if one is missing, and may be NULL. */
void pp_answer_figures (PpAnswer *self, const PpFigure *figures, gsize count, const char *reason);

void pp_answer_source (PpAnswer *self, gboolean simulated);
void pp_answer_capability (PpAnswer *self, const PpCapability *capability, const PpLimits *limits,
                           gboolean for_people);
void pp_answer_yield (PpAnswer *self, const PpYield *yield);

/* "—" for one that is not finite. */
PpNumberText pp_answer_number (double value, int decimals);

/* Does nothing if `path` is NULL. `store_path` may be NULL. */
gboolean pp_answer_save_plot (PpPlot plot, const char *path, const char *store_path, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpAnswer, pp_answer_clear)
