#include "ui/results/statistics/capability-row.h"

#include "ui/parts/figures.h"
#include "ui/parts/sheet.h"

void
pp_capability_row_add (GtkWidget *sheet, const char *name, const PpItem *item, const PpCapability *figures,
                       const char *last)
{
  const char *tone = figures->cpk < 1 ? "error" : figures->cpk < 1.33 ? "warning" : NULL;

  pp_sheet_add (sheet, tone,
                PP_CELLS (name, pp_part_figure (figures->mean, item->decimals).text,
                          pp_part_figure (figures->sigma_overall, item->decimals + 1).text,
                          pp_part_figure (figures->cpk, figures->cpk < 100 ? 2 : 0).text,
                          pp_part_figure (figures->ppk, figures->ppk < 100 ? 2 : 0).text, last));
}
