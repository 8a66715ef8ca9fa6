#include "core/statistics/rules.h"

#include <glib/gi18n.h>

static const struct
{
  const char *name, *words;
} rules[PP_N_RULES] = {
  { "beyond_limits", N_ ("beyond a control limit") },
  { "two_of_three", N_ ("2 of 3 beyond 2 sigma") },
  { "four_of_five", N_ ("4 of 5 beyond 1 sigma") },
  { "eight_on_one_side", N_ ("8 in a row on one side") },
  { "six_in_a_trend", N_ ("6 in a row rising or falling") },
  { "fourteen_alternating", N_ ("14 in a row alternating") },
  { "range_beyond_limits", N_ ("range beyond a control limit") },
};

const char *
pp_rule_name (PpRule rule)
{
  return rules[g_bit_nth_lsf (rule, -1)].name;
}

const char *
pp_rule_describe (PpRule rule)
{
  return _ (rules[g_bit_nth_lsf (rule, -1)].words);
}

static gboolean
is_beyond (const PpChartPoint *point, int side, double sigmas)
{
  return side * (point->mean - point->limits.center)
         > sigmas * (point->limits.high - point->limits.center) / 3;
}

/* Whether the point and enough of those just before it lie that far out on its side. */
static gboolean
crowds (const PpChartPoint *points, guint index, guint needed, guint among, double sigmas)
{
  int side = points[index].mean > points[index].limits.center ? 1 : -1;
  guint count = 0;

  if (!is_beyond (&points[index], side, sigmas))
    return FALSE;
  for (guint back = 0; back < among && back <= index; back++)
    count += is_beyond (&points[index - back], side, sigmas) ? 1 : 0;
  return count >= needed;
}

/* Whether each step among the last `length` points goes the way of the one before it, or with -1 against. */
static gboolean
keeps_going (const PpChartPoint *points, guint index, guint length, int way)
{
  if (index + 1 < length)
    return FALSE;
  for (guint i = index; i + length > index + 2; i--)
    if (!(way * (points[i].mean - points[i - 1].mean) * (points[i - 1].mean - points[i - 2].mean) > 0))
      return FALSE;
  return TRUE;
}

void
pp_rules_mark (GArray *points)
{
  PpChartPoint *all = &g_array_index (points, PpChartPoint, 0);

  for (guint i = 0; i < points->len; i++)
    {
      const gboolean broken[PP_N_RULES] = {
        crowds (all, i, 1, 1, 3),
        crowds (all, i, 2, 3, 2),
        crowds (all, i, 4, 5, 1),
        crowds (all, i, 8, 8, 0),
        keeps_going (all, i, 6, 1),
        keeps_going (all, i, 14, -1),
        all[i].range > all[i].range_limits.high || all[i].range < all[i].range_limits.low,
      };

      for (guint rule = 0; rule < PP_N_RULES; rule++)
        all[i].rules |= broken[rule] ? 1U << rule : 0;
    }
}
