#include "panels/item-group.h"

#include "core/items/method.h"
#include "core/text/spelling.h"
#include "panels/points.h"

#include <math.h>
#include <string.h>

#define LARGEST_LIMIT 1e9
#define MAX_CODES 33

void
pp_item_group_list_assumptions (const PpIniGroup *group, GPtrArray *texts)
{
  for (guint i = 0; i < group->entries->len; i++)
    {
      const PpIniEntry *entry = group->entries->pdata[i];

      if (entry->assumed == NULL)
        continue;
      if (entry->assumed[0] != '\0')
        g_ptr_array_add (texts, g_strdup (entry->assumed));
      else
        g_ptr_array_add (texts,
                         g_strdup_printf ("%s: %s = %s", group->name != NULL ? group->name : group->kind,
                                          entry->key, entry->value));
    }
}

static gboolean
apply_tolerance (PpIniGroup *group, double tolerance, PpLimits *limits, GError **error)
{
  if (isnan (limits->typical) || pp_limits_judge_anything (limits))
    return pp_ini_fail (group, "tolerance", error,
                        "'tolerance' goes with 'typical', in place of 'min' and 'max'.");
  limits->min = pp_number_tidy (limits->typical - tolerance);
  limits->max = pp_number_tidy (limits->typical + tolerance);
  return TRUE;
}

static gboolean
read_limits (PpIniGroup *group, PpLimits *limits, GError **error)
{
  double tolerance = NAN;

  if (!pp_ini_get_number (group, "min", -LARGEST_LIMIT, LARGEST_LIMIT, &limits->min, error)
      || !pp_ini_get_number (group, "typical", -LARGEST_LIMIT, LARGEST_LIMIT, &limits->typical, error)
      || !pp_ini_get_number (group, "max", -LARGEST_LIMIT, LARGEST_LIMIT, &limits->max, error)
      || !pp_ini_get_number (group, "tolerance", 0, LARGEST_LIMIT, &tolerance, error)
      || !pp_ini_get_number (group, "guard-band", 0, LARGEST_LIMIT, &limits->guard_band, error)
      || !pp_ini_check_unknown_keys (group, error))
    return FALSE;
  if (!isnan (tolerance) && !apply_tolerance (group, tolerance, limits, error))
    return FALSE;
  if (limits->min > limits->max)
    return pp_ini_fail (group, "min", error, "'min' is above 'max', so no unit could pass.");
  if (!isnan (limits->guard_band) && !pp_limits_judge_anything (limits))
    return pp_ini_fail (group, "guard-band", error, "A guard band needs a limit to lie inside.");
  if (2 * limits->guard_band > limits->max - limits->min)
    return pp_ini_fail (group, "guard-band", error,
                        "The guard band is wider than half the span of the limits.");
  return TRUE;
}

/* NULL if the item names no set of points. */
static char *
get_set_name (PpIniGroup *item)
{
  g_auto (GStrv) words = pp_ini_get_words (item, "points");

  return words != NULL ? g_strjoinv (" ", words) : NULL;
}

static gboolean
is_set_named (const PpIniGroup *group, const char *name)
{
  return g_str_equal (group->kind, "points") && group->name != NULL && name != NULL
         && g_ascii_strcasecmp (group->name, name) == 0;
}

static gboolean
read_points (PpIniGroup *group, const PpIni *ini, const PpModel *model, PpItemSpec *spec, GError **error)
{
  g_autofree char *name = get_set_name (group);

  if (name == NULL)
    return TRUE;
  g_array_set_size (spec->points, 0);
  for (guint i = 0; i < ini->groups->len; i++)
    {
      PpIniGroup *set = ini->groups->pdata[i];

      if (is_set_named (set, name))
        {
          pp_item_group_list_assumptions (set, spec->assumptions);
          return pp_points_read_group (set, &model->geometry, spec->points, error);
        }
    }
  if (g_ascii_strcasecmp (name, "center") != 0)
    return pp_ini_fail (group, "points", error, "There is no group [points %s].", name);
  g_array_append_vals (spec->points, &PP_CENTER, 1);
  return TRUE;
}

static gboolean
read_codes (PpIniGroup *group, int full_code, GArray *codes, GError **error)
{
  g_auto (GStrv) words = pp_ini_get_words (group, "codes");
  double previous = -1;

  if (words == NULL)
    return TRUE;
  if (g_strv_length (words) < 2 || g_strv_length (words) > MAX_CODES)
    return pp_ini_fail (group, "codes", error, "'codes' needs 2 to %d gray levels.", MAX_CODES);
  g_array_set_size (codes, 0);
  for (gsize i = 0; words[i] != NULL; i++)
    {
      double number = 0;

      if (!pp_number_parse (words[i], &number) || number != floor (number) || number <= previous
          || number > full_code)
        return pp_ini_fail (group, "codes", error,
                            "'%s' does not fit: the codes must be whole numbers that rise, from 0 to %d.",
                            words[i], full_code);

      int code = (int) number;

      g_array_append_val (codes, code);
      previous = number;
    }
  return TRUE;
}

static gboolean
read_ratio (PpIniGroup *group, PpItemSpec *spec, GError **error)
{
  static const char *const ratios[] = {
    [PP_RATIO_MAX_OVER_MIN] = "max/min", [PP_RATIO_MIN_OVER_MAX] = "min/max", NULL
  };

  if (!pp_ini_get_choice (group, "ratio", ratios, &spec->ratio, error))
    return FALSE;
  if (spec->points->len < 2)
    return pp_ini_fail (group, "points", error, "A variation needs two points or more.");
  if (spec->ratio == PP_RATIO_MIN_OVER_MAX)
    {
      g_free (spec->unit);
      spec->unit = g_strdup ("percent");
      spec->decimals = 1;
    }
  return TRUE;
}

/* A limit on the wrong side, or in the other form's scale, would pass every unit. */
static gboolean
check_ratio_limits (PpIniGroup *group, const PpItemSpec *spec, GError **error)
{
  const PpLimits *limits = &spec->limits;

  if (spec->ratio == PP_RATIO_MIN_OVER_MAX && (!isnan (limits->max) || limits->min <= 1 || limits->min > 100))
    return pp_ini_fail (group, isnan (limits->max) ? "min" : "max", error,
                        "With 'ratio = min/max' the limit is a 'min' in percent, such as 75.");
  if (spec->ratio == PP_RATIO_MAX_OVER_MIN && (!isnan (limits->min) || limits->max < 1 || limits->max > 10))
    return pp_ini_fail (group, isnan (limits->min) ? "max" : "min", error,
                        "With 'ratio = max/min' the limit is a 'max' from 1 to 10, such as 1.3.");
  return TRUE;
}

/* A tolerance typed in percent would pass every unit. */
static gboolean
check_chromaticity_limits (PpIniGroup *group, const PpItemSpec *spec, GError **error)
{
  const PpLimits *limits = &spec->limits;
  gboolean is_chromaticity = g_str_equal (spec->method->family, "color") && spec->unit[0] == '\0';

  if (is_chromaticity && (limits->min > 1 || limits->typical > 1 || limits->max > 1))
    return pp_ini_fail (
      group, NULL, error,
      "A chromaticity and its limits are at most 1, as in 'typical = 0.313' with 'tolerance = 0.03'.");
  return TRUE;
}

static gboolean
read_box (PpIniGroup *group, const PpModel *model, PpItemSpec *spec, GError **error)
{
  if (!pp_points_read_box (group, "box", &model->geometry, &spec->box, error)
      || !pp_ini_get_int (group, "box-code", 0, pp_full_code (model->geometry.bits), &spec->box_code, error))
    return FALSE;
  if (spec->box_code == spec->code)
    return pp_ini_fail (group, "box-code", error, "The box has the same code as the gray around it.");

  PpPattern boxed = { pp_rgb_gray (spec->code), TRUE, spec->box, pp_rgb_gray (spec->box_code) };

  for (guint i = 0; i < spec->points->len; i++)
    if (!pp_rgb_equal (pp_pattern_color_at (&boxed, g_array_index (spec->points, PpPoint, i)),
                       boxed.background))
      return pp_ini_fail (group, "box", error,
                          "Point %u lies inside the box, but must read the gray around it.", i + 1);
  return TRUE;
}

static gboolean
read_method_keys (PpIniGroup *group, const PpIni *ini, const PpModel *model, PpItemSpec *spec, GError **error)
{
  PpMethodKeys keys = spec->method->keys;
  int full_code = pp_full_code (model->geometry.bits);

  return (!(keys & PP_KEY_POINTS) || read_points (group, ini, model, spec, error))
         && (!(keys & PP_KEY_CODE) || pp_ini_get_int (group, "code", 1, full_code, &spec->code, error))
         && (!(keys & PP_KEY_CODES) || read_codes (group, full_code, spec->codes, error))
         && (!(keys & PP_KEY_BOX) || read_box (group, model, spec, error))
         && (!(keys & PP_KEY_RATIO) || read_ratio (group, spec, error));
}

/* As scripts will see it: lower case, with underscores. */
static char *
normalize_id (const char *text)
{
  return g_strdelimit (g_ascii_strdown (text, -1), "- ", '_');
}

static const PpMethod *
find_method (PpIniGroup *group, GError **error)
{
  g_auto (GStrv) words = pp_ini_get_words (group, "method");
  g_autofree char *name = normalize_id (words != NULL && words[0] != NULL ? words[0] : group->name);
  const PpMethod *method = pp_method_find (name);

  if (method != NULL)
    return method;

  g_auto (GStrv) names = pp_method_list_names ();
  g_autofree char *all = g_strjoinv (", ", names);
  const char *suggestion = pp_spelling_suggest (name, (const char *const *) names);

  if (suggestion != NULL)
    pp_ini_fail (group, "method", error, "There is no method '%s'. Did you mean '%s'?", name, suggestion);
  else
    pp_ini_fail (group, "method", error,
                 "There is no method '%s'. Name the item after one of these, or give it a 'method': %s.",
                 name, all);
  return NULL;
}

PpItemSpec *
pp_item_group_read (PpIniGroup *group, const PpIni *ini, const PpModel *model, GError **error)
{
  g_autofree char *id = normalize_id (group->name != NULL ? group->name : "");

  if (id[0] == '\0' || id[strspn (id, G_CSET_a_2_z G_CSET_DIGITS "_")] != '\0'
      || pp_model_find_item (model, id) != NULL)
    {
      pp_ini_fail (group, NULL, error,
                   "An item needs an id of its own, of letters, digits and underscores: [item contrast].");
      return NULL;
    }

  const PpMethod *method = find_method (group, error);

  if (method == NULL)
    return NULL;

  g_autoptr (PpItemSpec) spec = pp_item_spec_new (id, method, model);

  g_free (spec->label);
  spec->label =
    g_strdup (pp_ini_get_text (group, "label", g_str_equal (id, method->name) ? method->label : group->name));
  pp_item_group_list_assumptions (group, spec->assumptions);
  if (!read_method_keys (group, ini, model, spec, error) || !read_limits (group, &spec->limits, error)
      || !check_chromaticity_limits (group, spec, error)
      || ((method->keys & PP_KEY_RATIO) && !check_ratio_limits (group, spec, error)))
    return NULL;
  return g_steal_pointer (&spec);
}

static gboolean
is_unused_set (const PpIniGroup *set, const PpIni *ini)
{
  gboolean unused = g_str_equal (set->kind, "points");

  for (guint i = 0; i < ini->groups->len && unused; i++)
    {
      g_autofree char *name = get_set_name (ini->groups->pdata[i]);

      unused = !is_set_named (set, name);
    }
  return unused;
}

gboolean
pp_item_group_check_points_are_used (const PpIni *ini, const PpModel *model, GError **error)
{
  const PpIniGroup *on_usual_points = NULL;

  for (guint i = 0, item = 0; i < ini->groups->len && on_usual_points == NULL; i++)
    {
      const PpIniGroup *group = ini->groups->pdata[i];

      if (g_str_equal (group->kind, "item")
          && ((const PpItemSpec *) model->items->pdata[item++])->points->len > 1
          && pp_ini_find_entry (group, "points") == NULL)
        on_usual_points = group;
    }
  for (guint i = 0; i < ini->groups->len && on_usual_points != NULL; i++)
    {
      const PpIniGroup *set = ini->groups->pdata[i];

      if (is_unused_set (set, ini))
        return pp_ini_fail (on_usual_points, NULL, error,
                            "This item would be read at its usual points, while no item uses [points %s]. "
                            "Add 'points = %s' to the item that it is for, or remove it.",
                            set->name, set->name);
    }
  return TRUE;
}
