#include "core/analysis/color-analysis.h"

#include "core/analysis/figures.h"
#include "core/analysis/places.h"
#include "core/base/error.h"
#include "core/items/method.h"
#include "core/record/verdict.h"

#include <math.h>

/* Half a step of a 10-bit code, so that gray 512 may be written as 50 %. */
#define LEVEL_ROUNDING 0.0005

#define NEEDS_STATION "It needs the station: a file of plain colors cannot give it."

typedef struct
{
  PpColorAnalysis *result;
  const PpPatchSet *readings;
  const PpModel *model;
  gboolean has_model;
} Analyzer;

static const PpPatch *
find_patch (const Analyzer *self, const PpReading *request)
{
  double full = pp_full_code (self->model->geometry.bits);
  PpRgb color = request->pattern.background;
  const PpPatch *nearest = NULL;
  double least = LEVEL_ROUNDING;

  for (guint i = 0; i < self->readings->patches->len; i++)
    {
      const PpPatch *patch = self->readings->patches->pdata[i];
      double off =
        fmax (fabs (patch->rgb.r - color.red / full),
              fmax (fabs (patch->rgb.g - color.green / full), fabs (patch->rgb.b - color.blue / full)));

      if (off <= least && pp_point_equal ((PpPoint){ patch->at_x, patch->at_y }, request->point))
        {
          least = off;
          nearest = patch;
        }
    }
  return nearest;
}

/* Returns what the file lacks, or NULL once the request is answered. */
static char *
answer (const Analyzer *self, const PpItemSpec *spec, const PpReading *request)
{
  if (request->bare_backlight || request->kind == PP_READING_SPECTRUM)
    return g_strdup ("It needs the station: an open cell is measured against its bare backlight.");
  if (request->pattern.has_box)
    return g_strdup (NEEDS_STATION);

  const PpPatch *patch = find_patch (self, request);
  g_autofree char *name = pp_pattern_describe (&request->pattern, self->model->geometry.bits);

  if (patch == NULL && pp_point_equal (request->point, PP_CENTER))
    return g_strdup_printf ("The file has no reading of %s at the center.", name);
  if (patch == NULL)
    return g_strdup_printf ("The file has no reading of %s at %s %s.", name,
                            pp_number_fixed (request->point.x, 3).text,
                            pp_number_fixed (request->point.y, 3).text);
  if (g_str_equal (spec->method->family, "color") && isnan (patch->xyz.X))
    return g_strdup_printf ("The file has no chromaticity of %s.", name);
  if (g_str_equal (spec->unit, "cd/m2") && !self->readings->is_absolute)
    return g_strdup ("The file's luminances are relative, not in cd/m2.");

  PpReading *reading =
    pp_measurements_reading (self->result->measurements, request->pattern, request->point, request->kind);

  reading->done = TRUE;
  reading->xyz = patch->xyz;
  if (reading->meter == NULL)
    reading->meter = g_strdup ("file");
  return NULL;
}

/* FALSE if the file lacks the item's readings. The item then says which. */
static gboolean
evaluate (const Analyzer *self, const PpItemSpec *spec, PpItem *item)
{
  g_autoptr (PpMeasurements) requests = pp_measurements_new ();
  g_autofree char *lack = NULL;

  pp_method_request (self->model, spec, requests);
  for (guint i = 0; i < requests->readings->len && lack == NULL; i++)
    lack = answer (self, spec, requests->readings->pdata[i]);
  if (lack == NULL && requests->readings->len > 0
      && pp_method_evaluate (self->model, spec, self->result->measurements, item))
    return TRUE;
  pp_item_set_not_measured (item, lack != NULL ? lack : NEEDS_STATION);
  return FALSE;
}

static void
judge_model (const Analyzer *self)
{
  PpColorAnalysis *result = self->result;
  g_autoptr (GPtrArray) judged = g_ptr_array_new ();
  const char *reason = "The file has the readings for none of the model's limits.";

  for (guint i = 0; i < self->model->items->len; i++)
    {
      PpItem *item = pp_method_new_item (self->model->items->pdata[i]);
      gboolean supported = evaluate (self, self->model->items->pdata[i], item);

      g_ptr_array_add (result->items, item);
      if (!pp_limits_judge_anything (&item->limits))
        continue;
      result->partial |= !supported;
      if (supported)
        g_ptr_array_add (judged, item);
      if (supported && item->reason != NULL)
        reason = item->reason;
    }
  result->has_verdict = TRUE;
  result->verdict = pp_verdict_decide (judged, FALSE, FALSE);
  result->reason = result->verdict == PP_VERDICT_ERROR ? g_strdup (reason) : NULL;
}

/* Takes the item, which may be NULL. Beside a model's items, one with no value would only be clutter. */
static void
add_figure (const Analyzer *self, PpItem *item)
{
  if (item == NULL)
    return;
  if (pp_color_analysis_find_item (self->result, item->id) != NULL
      || (self->has_model && item->reason != NULL))
    pp_item_free (item);
  else
    g_ptr_array_add (self->result->items, item);
}

static void
add_usual_items (const Analyzer *self)
{
  static const char *const ids[] = { "luminance", "contrast", "red_x",   "red_y",   "green_x", "green_y",
                                     "blue_x",    "blue_y",   "white_x", "white_y", "gamut",   "cct" };

  for (gsize i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      g_autoptr (PpItemSpec) spec = pp_item_spec_new (ids[i], pp_method_find (ids[i]), self->model);
      PpItem *item = pp_method_new_item (spec);

      evaluate (self, spec, item);
      add_figure (self, item);
    }
}

static gboolean
has_any_value (const PpColorAnalysis *self)
{
  for (guint i = 0; i < self->items->len; i++)
    if (isfinite (((const PpItem *) self->items->pdata[i])->value))
      return TRUE;
  return FALSE;
}

static PpModel *
new_blank_model (void)
{
  PpModel *model = pp_model_new ();

  model->geometry.bits = 10;
  return model;
}

PpColorAnalysis *
pp_color_analysis_new (const PpPatchSet *readings, const PpModel *model, GError **error)
{
  g_autoptr (PpModel) blank = model == NULL ? new_blank_model () : NULL;
  g_autoptr (PpPatchSet) placed = pp_places_resolve (readings, model != NULL ? model : blank, error);

  if (placed == NULL)
    return NULL;

  g_autoptr (PpColorAnalysis) result = g_new0 (PpColorAnalysis, 1);
  Analyzer self = { result, placed, model != NULL ? model : blank, model != NULL };

  result->items = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free);
  result->measurements = pp_measurements_new ();
  if (self.has_model)
    judge_model (&self);
  add_usual_items (&self);
  add_figure (&self, pp_figure_duv (pp_color_analysis_find_item (result, "white_x"),
                                    pp_color_analysis_find_item (result, "white_y")));
  add_figure (&self, pp_figure_gamma (placed));
  add_figure (&self, pp_figure_black_luminance (placed));
  if (!self.has_model)
    add_figure (&self, pp_figure_white_variation (placed));
  if (self.has_model || has_any_value (result))
    return g_steal_pointer (&result);
  pp_fail (error, PP_ERROR_INPUT, "The readings give no figure. %s",
           ((const PpItem *) result->items->pdata[0])->reason);
  return NULL;
}

PpColorAnalysis *
pp_color_analysis_load (const char *path, const PpModel *model, GError **error)
{
  g_autoptr (PpPatchSet) readings = pp_patch_set_load (path, error);

  if (readings == NULL)
    return NULL;

  PpColorAnalysis *self = pp_color_analysis_new (readings, model, error);

  if (self == NULL)
    g_prefix_error (error, "%s: ", path);
  return self;
}

void
pp_color_analysis_free (PpColorAnalysis *self)
{
  g_ptr_array_unref (self->items);
  pp_measurements_free (self->measurements);
  g_free (self->reason);
  g_free (self);
}

const PpItem *
pp_color_analysis_find_item (const PpColorAnalysis *self, const char *id)
{
  for (guint i = 0; i < self->items->len; i++)
    if (g_str_equal (((const PpItem *) self->items->pdata[i])->id, id))
      return self->items->pdata[i];
  return NULL;
}
