#include "core/sequencer/guided/golden.h"

#include "core/items/method.h"
#include "core/sequencer/run/run.h"

#include <math.h>

#define UNIT_STEP "golden unit"
#define CHECK_STEP "golden check"

/* Item ids hold no spaces. */
#define PASSED_FIGURE "check passed"

/* NAN for an item that is not compared: it follows from the others, or is a small difference of readings. */
static double
tolerance_of (const PpGoldenRule *rule, const PpItemSpec *spec, double golden)
{
  const char *name = spec != NULL ? spec->method->name : "";

  if (g_str_has_suffix (name, "_x") || g_str_has_suffix (name, "_y"))
    return rule->xy;
  if (g_str_equal (name, "contrast"))
    return golden * rule->contrast_percent / 100;
  if (spec == NULL || g_str_equal (name, "crosstalk") || g_str_equal (name, "g2g_worst"))
    return NAN;
  if (g_str_equal (spec->method->family, "response"))
    return golden * rule->response_percent / 100;
  return g_str_equal (spec->method->family, "light") ? golden * rule->luminance_percent / 100 : NAN;
}

/* A screening figure is not the full one, and a bound is no figure. */
static gboolean
is_comparable (const PpBench *bench, const PpModel *model, const PpItem *item)
{
  const PpItemSpec *spec = pp_model_find_item (model, item->id);

  return !isnan (tolerance_of (&bench->golden, spec, 1)) && g_str_equal (spec->label, item->label)
         && item->bound == PP_BOUND_EXACT;
}

static PpRecord *
measure_unit (PpBench *bench, PpStore *store, const PpOrder *order, const char *serial,
              const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  PpOrder whole = { .model = order->model, .plan = order->plan, .serial = serial };
  g_autoptr (PpRecord) record = pp_sequencer_measure (bench, store, &whole, observer, cancellable);

  if (record->reason == NULL)
    return g_steal_pointer (&record);
  if (record->verdict == PP_VERDICT_ABORTED || g_cancellable_is_cancelled (cancellable))
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, PP_STEP_STOPPED);
  else
    pp_fail (error, PP_ERROR_DEVICE, "%s", record->reason);
  return NULL;
}

static PpItem *
compare_figure (const PpBench *bench, const PpModel *model, const PpItem *item, double golden)
{
  double tolerance = tolerance_of (&bench->golden, pp_model_find_item (model, item->id), golden);
  double scale = pow (10, item->decimals + 1);
  PpLimits limits = { floor ((golden - tolerance) * scale) / scale, golden,
                      ceil ((golden + tolerance) * scale) / scale, NAN };
  PpItem *compared = pp_item_new (item->id, item->label, item->unit, item->decimals, limits);

  pp_item_judge (compared, item->value, PP_BOUND_EXACT);
  return compared;
}

static GPtrArray *
compare_and_store (PpBench *bench, PpStore *store, const PpOrder *order, const PpStepResult *golden,
                   const PpRecord *record, gboolean *passed, GError **error)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free);
  g_autoptr (PpStepResult) check = pp_step_result_new (CHECK_STEP, golden->subject);
  PpScope scope = pp_scope_of (bench, order->model);

  *passed = TRUE;
  for (guint i = 0; i < golden->figures->len; i++)
    {
      const PpStepFigure *figure = golden->figures->pdata[i];
      const PpItem *item = pp_record_find_item (record, figure->name);

      if (item == NULL || !is_comparable (bench, order->model, item))
        {
          pp_fail (error, PP_ERROR_INPUT,
                   "Plan '%s' gave no figure for %s, which the golden unit has. Check with the plan that it "
                   "was set with, or set it again.",
                   order->plan->name, figure->name);
          return NULL;
        }

      PpItem *compared = compare_figure (bench, order->model, item, figure->value);

      *passed = *passed && compared->verdict == PP_ITEM_PASS;
      pp_step_result_add (check, item->id, item->value);
      g_ptr_array_add (items, compared);
    }
  pp_step_result_add (check, PASSED_FIGURE, *passed);
  return pp_store_add_step_result (store, &scope, check, error) ? g_steal_pointer (&items) : NULL;
}

GPtrArray *
pp_golden_set (PpBench *bench, PpStore *store, const PpOrder *order, gboolean *passed,
               const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  g_autoptr (PpRecord) record =
    measure_unit (bench, store, order, order->serial, observer, cancellable, error);
  g_autoptr (PpStepResult) golden = pp_step_result_new (UNIT_STEP, order->serial);
  PpScope scope = pp_scope_of (bench, order->model);

  if (record == NULL)
    return NULL;
  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];

      if (is_comparable (bench, order->model, item))
        pp_step_result_add (golden, item->id, item->value);
    }
  if (golden->figures->len == 0)
    pp_fail (error, PP_ERROR_INPUT, "Plan '%s' has no optical item to compare. Choose another plan.",
             order->plan->name);
  else if (pp_store_add_step_result (store, &scope, golden, error))
    return compare_and_store (bench, store, order, golden, record, passed, error);
  return NULL;
}

GPtrArray *
pp_golden_check (PpBench *bench, PpStore *store, const PpOrder *order, gboolean *passed,
                 const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  g_autoptr (PpStepResult) golden = NULL;
  g_autoptr (PpRecord) record = NULL;
  PpScope scope = pp_scope_of (bench, order->model);

  if (!pp_store_find_step_result (store, &scope, UNIT_STEP, &golden, error))
    return NULL;
  if (golden == NULL)
    pp_fail (error, PP_ERROR_INPUT, "Station '%s' has no golden unit for %s. Set one first.", bench->name,
             order->model->name);
  else if (order->serial != NULL && !g_str_equal (order->serial, golden->subject))
    pp_fail (error, PP_ERROR_INPUT, "The golden unit is %s, not %s.", golden->subject, order->serial);
  else
    record = measure_unit (bench, store, order, golden->subject, observer, cancellable, error);
  return record != NULL ? compare_and_store (bench, store, order, golden, record, passed, error) : NULL;
}

gboolean
pp_golden_find_standing (const PpBench *bench, PpStore *store, const PpModel *model,
                         PpGoldenStanding *standing, GError **error)
{
  g_autoptr (PpStepResult) check = NULL;
  PpScope scope = pp_scope_of (bench, model);

  if (!pp_store_find_step_result (store, &scope, CHECK_STEP, &check, error))
    return FALSE;
  if (check == NULL)
    *standing = PP_GOLDEN_NONE;
  else if (pp_step_result_get (check, PASSED_FIGURE) != 1)
    *standing = PP_GOLDEN_FAILED;
  else
    *standing = bench->golden.hours > 0 && fabs (pp_step_result_age_hours (check)) > bench->golden.hours
                  ? PP_GOLDEN_LAPSED
                  : PP_GOLDEN_GOOD;
  return TRUE;
}
