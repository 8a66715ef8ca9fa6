/* What the editors do to files, with no display. */
#include "core/settings/change-log.h"
#include "core/settings/config-file.h"
#include "core/settings/ini-edit.h"
#include "panels/catalog.h"
#include "panels/plan-file.h"
#include "tests/support/check.h"
#include "ui/setup/editing/document.h"
#include "ui/setup/editing/draft.h"
#include "ui/setup/plans/plan-words.h"
#include "ui/setup/station/station-groups.h"

#define MODEL "S485AJ1-A01"

static PpDocument *
open_model (const char *name)
{
  g_autoptr (PpModel) model = pp_catalog_load_model (name, NULL);

  assert_non_null (model);
  return pp_document_open (PP_DOCUMENT_MODEL, model->path, NULL);
}

static gboolean
save_contrast (const PpDocument *document, const char *minimum, GError **error)
{
  g_autoptr (GString) text = g_string_new (pp_document_get_text (document));

  assert_true (pp_ini_edit_set (text, "item contrast", "min", minimum, NULL));
  return pp_document_save (document, text->str, "Engineer", error);
}

static double
contrast_in_force (const char *name)
{
  g_autoptr (PpModel) model = pp_catalog_load_model (name, NULL);

  return pp_model_find_item (model, "contrast")->limits.min;
}

static void
assert_last_logged (const char *search, const char *old_value, const char *new_value)
{
  guint total = 0;
  g_autoptr (GPtrArray) changes = pp_change_log_read (NULL, search, 1, &total, NULL);

  assert_int_equal (changes->len, 1);
  assert_string_equal (((const PpChange *) changes->pdata[0])->old_value, old_value);
  assert_string_equal (((const PpChange *) changes->pdata[0])->new_value, new_value);
}

static void
a_shipped_model_is_tightened_beside_itself_and_can_be_restored (void **state)
{
  g_autoptr (PpDocument) shipped = open_model (MODEL);

  assert_null (shipped->own_text);
  assert_true (save_contrast (shipped, "4500", NULL));
  assert_near (contrast_in_force (MODEL), 4500, 0);
  assert_last_logged (MODEL " contrast", "4000", "4500");

  g_autoptr (PpDocument) own = open_model (MODEL);

  assert_string_equal (own->shipped_text, shipped->shipped_text);
  assert_true (g_str_has_prefix (own->own_text, "# Innolux"));
  assert_true (pp_document_save (own, NULL, "Engineer", NULL));
  assert_near (contrast_in_force (MODEL), 4000, 0);
  assert_last_logged (MODEL " loosened", "≥ 4500", "≥ 4000");
}

static void
a_copy_remembers_its_datasheet (void **state)
{
  g_autoptr (PpDocument) shipped = open_model (MODEL);
  g_autofree char *path = pp_document_copy (shipped, "甲级 A", "Engineer", NULL);
  g_autoptr (PpDocument) copy = open_model ("甲级 A");

  assert_string_equal (copy->path, path);
  assert_string_equal (copy->datasheet->name, MODEL);
  assert_true (save_contrast (copy, "4800", NULL));
  assert_near (contrast_in_force ("甲级 A"), 4800, 0);
  assert_near (contrast_in_force (MODEL), 4000, 0);
  assert_null (pp_document_copy (shipped, "甲级 A", "Engineer", NULL));
}

static void
a_name_cannot_leave_its_folder (void **state)
{
  static const char *const names[] = { "", "../up", "a/b", ".hidden", "a.ini", "a\n", " a", "a]", "<b>" };
  g_autoptr (PpDocument) shipped = open_model (MODEL);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    assert_null (pp_document_copy (shipped, names[i], "Engineer", NULL));
}

static void
a_file_changed_meanwhile_is_not_overwritten (void **state)
{
  g_autoptr (PpDocument) first = open_model ("S430AJ1-A01");
  g_autoptr (PpDocument) second = open_model ("S430AJ1-A01");
  g_autoptr (GError) error = NULL;

  assert_true (save_contrast (first, "4600", NULL));
  assert_false (save_contrast (second, "4700", &error));
  assert_error_says (error, "changed by another program");
  assert_near (contrast_in_force ("S430AJ1-A01"), 4600, 0);
}

static void
another_model_in_the_usual_file_is_left_alone (void **state)
{
  g_autoptr (PpDocument) before = open_model ("V500DJ6-QE1");
  g_autoptr (GString) text = g_string_new (before->shipped_text);

  pp_ini_edit_set (text, "model", "name", "Ours", NULL);
  assert_true (pp_config_file_save (before->path, text->str, 0644, NULL));

  g_autoptr (PpDocument) shipped = open_model ("V500DJ6-QE1");

  assert_string_equal (shipped->model->name, "V500DJ6-QE1");
  assert_string_not_equal (shipped->path, before->path);
}

static PpPlan *
parse_plan (const char *text)
{
  g_autoptr (PpIni) ini = pp_ini_parse ("plan.ini", text, NULL);
  PpPlan *plan = pp_plan_file_read (ini, NULL);

  assert_non_null (plan);
  return plan;
}

static void
check_toggle (const char *original, const PpModel *model, const char *id)
{
  g_autoptr (GString) text = g_string_new (original);
  g_autoptr (PpPlan) plan = parse_plan (original);
  g_autoptr (PpSelection) before = pp_plan_select (plan, model);
  gboolean wanted = !pp_plan_words_has (before, id);

  pp_plan_words_choose (text, plan, model, id, wanted);

  g_autoptr (PpPlan) changed = parse_plan (text->str);
  g_autoptr (PpSelection) after = pp_plan_select (changed, model);

  assert_int_equal (pp_plan_words_has (after, id), wanted);
  assert_int_equal (after->items->len, wanted ? before->items->len + 1 : before->items->len - 1);
}

static void
a_tick_changes_one_item_of_a_plan_and_no_other (void **state)
{
  static const char *const plans[] = {
    "[plan]\nitems = line\n",
    "[plan]\nitems = line\nwithout = response color\n",
    "[plan]\nitems = luminance\n",
    "[plan]\nitems = light flicker_jeita\nwithout = contrast response\n",
  };
  g_autoptr (PpModel) model = pp_catalog_load_model (MODEL, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (plans); i++)
    {
      for (guint j = 0; j < model->items->len; j++)
        check_toggle (plans[i], model, ((const PpItemSpec *) model->items->pdata[j])->id);
      check_toggle (plans[i], model, "flicker_jeita");
    }
}

static void
a_new_instrument_offers_the_keys_of_its_driver (void **state)
{
  g_autoptr (GString) text = g_string_new ("[generator]\ndriver = nonsense\n");
  g_autofree char *title = pp_station_groups_add (text, pp_station_groups_find_kind ("meter"), "left");

  assert_null (pp_station_groups_add (text, pp_station_groups_find_kind ("meter"), "Left"));
  assert_null (pp_station_groups_add (text, pp_station_groups_find_kind ("generator"), ""));

  g_autoptr (PpIni) ini = pp_ini_parse ("station.ini", text->str, NULL);
  g_auto (GStrv) keys = pp_station_groups_list_keys (pp_ini_edit_find_group (ini, title));
  g_autofree char *all = g_strjoinv (" ", keys);

  assert_contains (all, "driver link");
  assert_contains (all, " baud");
  assert_contains (all, " at");
}

static gpointer
read_plan (PpIni *ini, gpointer unused, GError **error)
{
  return pp_plan_file_read (ini, error);
}

static void
a_draft_follows_the_lock_and_keeps_a_retyped_line (void **state)
{
  const char *text = "[plan]\ngray-levels = 5  # agreed\nitems = line\n";
  g_autofree char *store = scratch_path ("results.db");
  g_autoptr (PpWorkplace) workplace = pp_workplace_new (store, NULL, NULL, NULL);
  g_autoptr (PpEngineer) engineer = pp_engineer_new (workplace);
  g_autoptr (PpDraft) draft =
    pp_draft_new (engineer, (PpDraftReader){ read_plan, (GDestroyNotify) pp_plan_free });

  pp_draft_load (draft, "plan.ini", text, text);
  pp_draft_set_value (draft, "plan", "gray-levels", "3");
  assert_false (pp_draft_is_modified (draft));
  pp_engineer_unlock (engineer, "Engineer");
  pp_draft_set_value (draft, "plan", "gray-levels", "");
  pp_draft_set_value (draft, "plan", "gray-levels", "1");
  assert_int_equal (pp_draft_get_problem_line (draft), 2);
  assert_true (g_str_has_prefix (pp_draft_get_problem (draft), "'gray-levels' must be from 2"));
  pp_draft_set_value (draft, "plan", "gray-levels", "17");
  assert_null (pp_draft_get_problem (draft));
  assert_string_equal (pp_draft_get_text (draft), "[plan]\ngray-levels = 17  # agreed\nitems = line\n");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_shipped_model_is_tightened_beside_itself_and_can_be_restored),
    cmocka_unit_test (a_copy_remembers_its_datasheet),
    cmocka_unit_test (a_name_cannot_leave_its_folder),
    cmocka_unit_test (a_file_changed_meanwhile_is_not_overwritten),
    cmocka_unit_test (another_model_in_the_usual_file_is_left_alone),
    cmocka_unit_test (a_tick_changes_one_item_of_a_plan_and_no_other),
    cmocka_unit_test (a_new_instrument_offers_the_keys_of_its_driver),
    cmocka_unit_test (a_draft_follows_the_lock_and_keeps_a_retyped_line),
  };
  g_autofree char *config = scratch_path ("config");

  g_setenv ("XDG_CONFIG_HOME", config, TRUE);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
