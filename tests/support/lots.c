#include "tests/support/lots.h"

#include "core/record/verdict.h"
#include "tests/support/stock.h"

static PpRecord *
identify (PpRecord *record, const char *serial, const char *lot, int minute)
{
  g_autoptr (GDateTime) midnight = g_date_time_new_from_iso8601 ("2026-03-01T00:00:00+08:00", NULL);

  sample_set_text (&record->serial, serial);
  sample_set_text (&record->lot, lot);
  sample_set_text (&record->station, minute % 2 == 1 ? "A" : "B");
  g_free (record->uuid);
  record->uuid = g_uuid_string_random ();
  g_date_time_unref (record->started);
  record->started = g_date_time_add_minutes (midnight, minute);
  return record;
}

PpRecord *
lots_unit (const char *serial, const char *lot, int minute)
{
  return identify (sample_passed (), serial, lot, minute);
}

void
lots_set_value (PpRecord *record, const char *id, double value)
{
  pp_item_judge ((PpItem *) pp_record_find_item (record, id), value, PP_BOUND_EXACT);
}

static void
begin (PpStore *store, PpRecord *record)
{
  g_autoptr (GError) error = NULL;

  g_free (record->limits_hash);
  record->limits_hash = pp_verdict_hash_limits (record->items);
  pp_store_begin_run (store, record, &error);
  assert_no_error (error);
}

void
lots_add (PpStore *store, PpRecord *record)
{
  g_autoptr (GError) error = NULL;

  if (record->reason == NULL)
    record->verdict = pp_verdict_decide (record->items, FALSE, FALSE);
  begin (store, record);
  pp_store_finish_run (store, record, &error);
  assert_no_error (error);
  pp_record_unref (record);
}

static void
add_lit (PpStore *store, const char *serial, int minute, double luminance, gboolean simulated)
{
  PpRecord *record = lots_unit (serial, "L1", minute);

  record->simulated = simulated;
  lots_set_value (record, "luminance", luminance);
  lots_set_value (record, "white_y", g_str_equal (serial, "U20") ? 0.35 : 0.3 + 0.004 * sin (minute));
  lots_add (store, record);
}

static void
fill (PpStore *store)
{
  const char *const odd[] = { LOTS_ODD_SERIALS };
  g_autoptr (PpRecord) unfinished = lots_unit ("CUT", "L2", 3001);

  lots_add (store, identify (sample_error (), "U07", "L1", 599));
  for (int i = 1; i <= 30; i++)
    {
      g_autofree char *serial = g_strdup_printf ("U%02d", i);

      add_lit (store, serial, 600 + i, i % 5 == 0 && i < 20 ? 700 + i : 1000.5 + i, FALSE);
    }
  add_lit (store, "U05", 2041, 990, FALSE);
  add_lit (store, "U10", 2042, 750, FALSE);
  /* Stored late, as after a sync, though they were tested before the retests. */
  add_lit (store, "U01", 700, 5, TRUE);
  add_lit (store, "S2", 701, 900, TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS (odd); i++)
    lots_add (store, lots_unit (odd[i], "odd", 2900 + (int) i));
  lots_add (store, identify (sample_bar (), "BAR", "L2", 3000));
  begin (store, unfinished);
}

const char *
lots_path (void)
{
  static char *path;

  if (path != NULL)
    return path;
  path = scratch_path ("lots.db");

  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);

  fill (store);
  return path;
}

PpStore *
lots_open (void)
{
  return stock_open (lots_path (), PP_STORE_READ);
}

char *
lots_export_with (const char *format, const char *name, const char *const *options)
{
  char *path = scratch_path (name);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  g_strv_builder_add_many (builder, "export", "--db", lots_path (), "--format", format, "--output", path,
                           NULL);
  g_strv_builder_addv (builder, (const char **) options);

  g_auto (GStrv) arguments = g_strv_builder_end (builder);
  g_autoptr (Outcome) outcome = finish_cli (start_cli ((const char *const *) arguments), "");

  assert_contains (outcome->err, "Sent ");
  assert_int_equal (outcome->status, 0);
  return path;
}
