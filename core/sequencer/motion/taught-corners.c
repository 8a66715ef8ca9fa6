#include "core/sequencer/motion/taught-corners.h"

#define CORNERS_STEP "corners"

static const struct
{
  const char *name;
  gsize offset;
} figures[] = {
  { "top left x", G_STRUCT_OFFSET (PpCorners, top_left.x_mm) },
  { "top left y", G_STRUCT_OFFSET (PpCorners, top_left.y_mm) },
  { "top right x", G_STRUCT_OFFSET (PpCorners, top_right.x_mm) },
  { "top right y", G_STRUCT_OFFSET (PpCorners, top_right.y_mm) },
  { "bottom left x", G_STRUCT_OFFSET (PpCorners, bottom_left.x_mm) },
  { "bottom left y", G_STRUCT_OFFSET (PpCorners, bottom_left.y_mm) },
};

gboolean
pp_taught_corners_find (const PpBench *bench, PpStore *store, const PpModel *model, PpCorners *corners,
                        gboolean *found, GError **error)
{
  g_autoptr (PpStepResult) taught = NULL;
  PpScope scope = pp_scope_of (bench, model);

  if (store != NULL && !pp_store_find_step_result (store, &scope, CORNERS_STEP, &taught, error))
    return FALSE;
  *corners = bench->stage.corners;
  *found = taught != NULL || bench->stage.has_corners;
  for (gsize i = 0; taught != NULL && i < G_N_ELEMENTS (figures); i++)
    G_STRUCT_MEMBER (double, corners, figures[i].offset) = pp_step_result_get (taught, figures[i].name);
  return TRUE;
}

gboolean
pp_taught_corners_store (const PpBench *bench, PpStore *store, const PpModel *model, PpCorners corners,
                         GError **error)
{
  g_autoptr (PpStepResult) taught = pp_step_result_new (CORNERS_STEP, bench->stage.instrument->identity);
  PpScope scope = pp_scope_of (bench, model);

  for (gsize i = 0; i < G_N_ELEMENTS (figures); i++)
    pp_step_result_add (taught, figures[i].name, G_STRUCT_MEMBER (double, &corners, figures[i].offset));
  return pp_store_add_step_result (store, &scope, taught, error);
}
