#include "core/record/item.h"

#include <math.h>

PpLimits
pp_limits_none (void)
{
  return (PpLimits){ NAN, NAN, NAN, NAN };
}

gboolean
pp_limits_judge_anything (const PpLimits *self)
{
  return !isnan (self->min) || !isnan (self->max);
}

PpItem *
pp_item_new (const char *id, const char *label, const char *unit, int decimals, PpLimits limits)
{
  PpItem *self = g_new0 (PpItem, 1);

  self->id = g_strdup (id);
  self->label = g_strdup (label);
  self->unit = g_strdup (unit);
  self->decimals = decimals;
  self->limits = limits;
  self->value = NAN;
  return self;
}

PpItem *
pp_item_copy (const PpItem *self)
{
  PpItem *copy = g_memdup2 (self, sizeof *self);

  copy->id = g_strdup (self->id);
  copy->label = g_strdup (self->label);
  copy->unit = g_strdup (self->unit);
  copy->reason = g_strdup (self->reason);
  copy->detail = g_strdup (self->detail);
  return copy;
}

void
pp_item_free (PpItem *self)
{
  g_free (self->id);
  g_free (self->label);
  g_free (self->unit);
  g_free (self->reason);
  g_free (self->detail);
  g_free (self);
}

/* An absent limit is NAN, and so compares false. */
static gboolean
is_outside (const PpLimits *limits, double value)
{
  return value < limits->min || value > limits->max;
}

static gboolean
is_in_guard_band (const PpLimits *limits, double value)
{
  return limits->guard_band > 0
         && (value <= pp_number_tidy (limits->min + limits->guard_band)
             || value >= pp_number_tidy (limits->max - limits->guard_band));
}

static gboolean
lower_bound_decides (const PpLimits *limits, double bound)
{
  return isnan (limits->max) ? !(bound < limits->min) : bound > limits->max;
}

void
pp_item_judge (PpItem *self, double value, PpBound bound)
{
  if (!isfinite (value))
    {
      pp_item_set_not_measured (self, "The readings give no finite value. Check the probes and test again.");
      return;
    }
  /* Otherwise 1300 / 1000 could miss a limit of 1.3 in its last bit. */
  value = pp_number_tidy (value);
  if (bound == PP_BOUND_AT_LEAST && !lower_bound_decides (&self->limits, value))
    {
      g_autofree char *reason = g_strdup_printf (
        "Only a lower bound, %s, is known, and it does not decide the limit. Use a meter with a wider range.",
        pp_number_fixed (value, self->decimals).text);

      pp_item_set_not_measured (self, reason);
      return;
    }
  g_clear_pointer (&self->reason, g_free);
  self->value = value;
  self->bound = bound;
  if (!pp_limits_judge_anything (&self->limits))
    self->verdict = PP_ITEM_INFO;
  else
    self->verdict = is_outside (&self->limits, value) ? PP_ITEM_FAIL : PP_ITEM_PASS;
  self->marginal = self->verdict == PP_ITEM_PASS && is_in_guard_band (&self->limits, value);
}

void
pp_item_set_not_measured (PpItem *self, const char *reason)
{
  g_free (self->reason);
  self->reason = g_strdup (reason);
  self->value = NAN;
  self->bound = PP_BOUND_EXACT;
  self->verdict = PP_ITEM_NOT_MEASURED;
  self->marginal = FALSE;
}

const char *const pp_item_verdict_names[] = { "NOT_MEASURED", "PASS", "FAIL", "INFO", NULL };

const char *
pp_item_verdict_name (PpItemVerdict verdict)
{
  return pp_item_verdict_names[verdict];
}

char *
pp_item_format_value (const PpItem *self)
{
  if (!isfinite (self->value))
    return g_strdup ("—");

  PpNumberText number = pp_number_fixed (self->value, self->decimals);
  gboolean outside = is_outside (&self->limits, self->value);

  for (int decimals = self->decimals + 1; decimals <= 20; decimals++)
    if (is_outside (&self->limits, g_ascii_strtod (number.text, NULL)) != outside)
      number = pp_number_fixed (self->value, decimals);
  return g_strconcat (self->bound == PP_BOUND_AT_LEAST ? "≥ " : "", number.text, NULL);
}

char *
pp_item_format_limits (const PpItem *self)
{
  const PpLimits *limits = &self->limits;

  if (!isnan (limits->min) && !isnan (limits->max))
    return g_strdup_printf ("%s to %s", pp_number_short (limits->min).text,
                            pp_number_short (limits->max).text);
  if (!isnan (limits->min))
    return g_strdup_printf ("≥ %s", pp_number_short (limits->min).text);
  if (!isnan (limits->max))
    return g_strdup_printf ("≤ %s", pp_number_short (limits->max).text);
  if (!isnan (limits->typical))
    return g_strdup_printf ("typ. %s", pp_number_short (limits->typical).text);
  return g_strdup ("");
}

const char *
pp_item_unit_symbol (const PpItem *self)
{
  if (g_str_equal (self->unit, "cd/m2"))
    return "cd/m²";
  if (g_str_equal (self->unit, "degrees"))
    return "°";
  return g_str_equal (self->unit, "percent") ? "%" : self->unit;
}
