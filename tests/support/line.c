#include "tests/support/line.h"

#include "panels/model-file.h"
#include "panels/plan-file.h"

static gboolean
count_prompt (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  Line *self = user_data;

  self->prompts++;
  pp_virtual_bench_obey (self->virtual_bench, prompt);
  return TRUE;
}

/* Not through the catalog, which would also read the developer's own folder. */
static char *
shipped_file (const char *folder, const char *name)
{
  g_autofree char *relative = g_strdup_printf ("panels/%s/%s.ini", folder, name);

  return strchr (name, '/') != NULL ? g_strdup (name) : source_path (relative);
}

Line *
line_new (const char *model, const char *unit, PpProbeLayout layout)
{
  return line_new_with (model, unit, &(PpVirtualOptions){ .layout = layout });
}

Line *
line_new_with (const char *model, const char *unit, const PpVirtualOptions *options)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *model_path = shipped_file ("models", model);
  g_autofree char *store_name = g_uuid_string_random ();
  Line *self = g_new0 (Line, 1);

  self->model = pp_model_file_load (model_path, &error);
  assert_no_error (error);
  assert_true (pp_unit_init (&self->unit, self->model, unit, NULL));
  self->clock = pp_clock_new_simulated ();
  self->virtual_bench = pp_virtual_bench_new_with (self->model, &self->unit, options, self->clock);
  self->bench = pp_virtual_bench_connect (self->virtual_bench);
  self->store_path = scratch_path (store_name);
  self->store = pp_store_open (self->store_path, PP_STORE_WRITE, &error);
  assert_no_error (error);
  self->observer = (PpObserver){ .prompt = count_prompt, .user_data = self };
  self->cancellable = g_cancellable_new ();
  return self;
}

void
line_free (Line *self)
{
  pp_store_free (self->store);
  g_free (self->store_path);
  pp_bench_free (self->bench);
  pp_virtual_bench_free (self->virtual_bench);
  pp_clock_free (self->clock);
  pp_model_unref (self->model);
  g_object_unref (self->cancellable);
  g_free (self);
}

void
line_change_unit (Line *self)
{
  pp_virtual_panel_set_unit (self->virtual_bench->panel, &self->unit);
}

PpVirtualInstrument *
line_instrument (const Line *self, const char *name)
{
  PpVirtualInstrument *instrument = pp_virtual_bench_find (self->virtual_bench, name);

  assert_non_null (instrument);
  return instrument;
}

PpRecord *
line_test (Line *self, const char *plan_name)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *plan_path = shipped_file ("plans", plan_name);
  g_autoptr (PpPlan) plan = pp_plan_file_load (plan_path, &error);

  assert_no_error (error);

  PpOrder order = { .model = self->model, .plan = plan, .serial = "UNIT-1" };
  PpRecord *record =
    pp_sequencer_run (self->bench, self->store, &order, &self->observer, self->cancellable, &error);

  assert_no_error (error);
  return record;
}

const PpItem *
record_item (const PpRecord *record, const char *id)
{
  const PpItem *item = pp_record_find_item (record, id);

  if (item == NULL)
    fail_msg ("There is no item %s.", id);
  return item;
}

char *
record_ids_with (const PpRecord *record, PpItemVerdict verdict)
{
  GString *ids = g_string_new (NULL);

  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];

      if (item->verdict == verdict)
        g_string_append_printf (ids, "%s%s", ids->len > 0 ? " " : "", item->id);
    }
  return g_string_free (ids, FALSE);
}

void
check_verdict (const PpRecord *record, PpVerdict expected, const char *file, int line)
{
  g_autofree char *failed = record_ids_with (record, PP_ITEM_FAIL);

  if (record->verdict == expected)
    return;
  print_error ("%s is %s, not %s. Failed: [%s]. Reason: %s\n", record->model,
               pp_verdict_name (record->verdict), pp_verdict_name (expected), failed,
               record->reason != NULL ? record->reason : "none");
  _fail (file, line);
}

char *
record_notes (const PpRecord *record, PpNoteKind kind)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < record->notes->len; i++)
    if (((const PpNote *) record->notes->pdata[i])->kind == kind)
      g_string_append_printf (text, "%s\n", ((const PpNote *) record->notes->pdata[i])->text);
  return g_string_free (text, FALSE);
}

void
check_noted (const PpRecord *record, PpNoteKind kind, const char *part, const char *file, int line)
{
  g_autofree char *notes = record_notes (record, kind);

  check_contains (notes, part, file, line);
}
