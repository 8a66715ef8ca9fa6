#include "tests/support/samples.h"

#include <math.h>

#define STOPPED "The operator stopped the test."

static const PpPoint five_points[] = {
  { 0.25, 0.25 }, { 0.75, 0.25 }, { 0.25, 0.75 }, { 0.75, 0.75 }, { 0.5, 0.5 }
};

void
sample_set_text (char **field, const char *text)
{
  g_free (*field);
  *field = g_strdup (text);
}

static PpItem *
item_of (PpRecord *record, const char *id)
{
  return (PpItem *) pp_record_find_item (record, id);
}

static PpItem *
add_item (PpRecord *record, const char *id, const char *label, const char *unit, int decimals,
          PpLimits limits, double value)
{
  PpItem *item = pp_item_new (id, label, unit, decimals, limits);

  pp_item_judge (item, value, PP_BOUND_EXACT);
  g_ptr_array_add (record->items, item);
  return item;
}

static void
add_notes (PpRecord *record)
{
  const char *conditions[] = { "25 ± 2 °C", "50 ± 10 % RH", "12 V, 60 Hz",
                               "an hour of stabilizing in still air", "local dimming off" };
  const char *assumptions[] = {
    "the four outer points are a quarter in from each edge",
    "crosstalk is read on gray 512",
    "the crosstalk box covers the middle half",
    "crosstalk is read an eighth in from each edge",
    "the worst crosstalk point is judged",
    "the gray-to-gray average is judged",
    "gamut is the area in x, y",
    "the limits hold at full backlight",
    "the stripes are alternate rows",
    "the power order is that of the 85-inch model",
    "enable counts from the backlight rail",
    "single figures are typical",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (conditions); i++)
    pp_record_add_note (record, PP_NOTE_CONDITION, conditions[i]);
  for (gsize i = 0; i < G_N_ELEMENTS (assumptions); i++)
    pp_record_add_note (record, PP_NOTE_ASSUMPTION, assumptions[i]);
  pp_record_add_note (record, PP_NOTE_METHOD, "Each pattern was read once it had settled to 0.1 %.");
}

static PpRecord *
new_record (const char *model, double width_mm, double height_mm, int n_meters)
{
  PpRecord *record = pp_record_new ();

  record->uuid = g_strdup ("0b9f6c52-7d1e-4a83-9c40-5e2f8a61d7b3");
  record->serial = g_strdup ("AB12345631L0042");
  record->attempt = 1;
  record->model = g_strdup (model);
  record->plan = g_strdup ("line");
  record->lot = g_strdup ("L2603-07");
  record->operator_name = g_strdup ("Shift A");
  record->station = g_strdup ("Line 1");
  record->program_version = g_strdup ("0.1.0");
  record->started = g_date_time_new_from_iso8601 ("2026-03-01T09:30:15.25+08:00", NULL);
  record->seconds = 6.25;
  record->verdict = PP_VERDICT_PASS;
  record->bits = 10;
  record->active_width_mm = width_mm;
  record->active_height_mm = height_mm;
  record->model_text = g_strdup ("");
  record->limits_hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, model, -1);
  pp_record_add_instrument (record, "Generator", "astro-vg", "serial:/dev/ttyUSB0", "");
  for (int i = 1; i <= n_meters; i++)
    {
      g_autofree char *title = g_strdup_printf ("Meter 'point-%d'", i);
      g_autofree char *identity = g_strdup_printf ("CA-P427, serial 8000%04d, firmware 1.10", i);

      pp_record_add_instrument (record, title, "ca-410", "serial:/dev/ttyACM0", identity);
    }
  pp_record_add_instrument (record, "Waveform meter", "admesy-asteria", "usb:23cf:1060", "Asteria 00417");
  add_notes (record);
  return record;
}

static void
set_luminance (PpReading *reading, double luminance)
{
  reading->done = TRUE;
  reading->xyz = pp_xyz_from_xy ((PpXy){ 0.285, 0.3 }, luminance);
}

static void
add_white (PpRecord *record, PpPoint point, double luminance)
{
  set_luminance (
    pp_measurements_reading (record->measurements, pp_pattern_gray (1023), point, PP_READING_COLOR),
    luminance);
}

static void
add_colors (PpRecord *record)
{
  const char *names[] = { "Red", "Green", "Blue", "White" };
  const double typical[] = { 0.647, 0.335, 0.311, 0.624, 0.152, 0.049, 0.285, 0.300 };

  for (int i = 0; i < 8; i++)
    {
      g_autofree char *label = g_strdup_printf ("%s %c", names[i / 2], "xy"[i % 2]);
      g_autofree char *id = g_strdelimit (g_ascii_strdown (label, -1), " ", '_');
      PpLimits limits = { pp_number_tidy (typical[i] - 0.03), typical[i], pp_number_tidy (typical[i] + 0.03),
                          NAN };

      add_item (record, id, label, "", 4, limits, typical[i] + 0.012 * sin (2.0 * i + 1));
    }
  add_item (record, "cct", "Color temperature", "K", 0, (PpLimits){ NAN, 9000, NAN, NAN }, 9140)->detail =
    g_strdup ("Duv 0.0031");
  add_item (record, "gamut", "Gamut, of NTSC", "percent", 1, (PpLimits){ NAN, 72, NAN, NAN }, 73.4);
}

static void
add_transitions (PpRecord *record, int n_timed)
{
  const int levels[] = { 0, 124, 252, 380, 508, 636, 764, 892, 1023 };

  for (int from = 0; from < 9; from++)
    for (int to = 0; to < 9; to++)
      {
        PpTransition *transition =
          from != to ? pp_measurements_transition (record->measurements, levels[from], levels[to]) : NULL;

        if (transition == NULL || n_timed-- <= 0)
          continue;
        transition->done = TRUE;
        transition->time_ms = to > from ? 24.3 - 1.3 * from - 1.1 * to : 6 + 0.3 * from + 0.5 * to;
        transition->overshoot_percent = 0;
      }
  add_item (record, "g2g_average", "Gray-to-gray average", "ms", 2, (PpLimits){ NAN, 12, 24, NAN }, 12.04);
  add_item (record, "g2g_worst", "Gray-to-gray worst", "ms", 2, pp_limits_none (), 23.2)->detail =
    g_strdup ("0 to 124");
}

static PpRecord *
new_module (int n_timed)
{
  PpRecord *record = new_record ("S485AJ1-A01", 1209.6, 226.8, 9);
  const double luminances[] = { 941.2, 958.7, 902.4, 933.8, 1012.5 };

  for (gsize i = 0; i < G_N_ELEMENTS (five_points) && n_timed > 0; i++)
    add_white (record, five_points[i], luminances[i]);
  add_item (record, "luminance", "Center luminance", "cd/m2", 1, (PpLimits){ 800, 1000, NAN, NAN }, 1012.5);
  add_item (record, "contrast", "Contrast ratio", "", 0, (PpLimits){ 4000, 5000, NAN, NAN }, 5120);
  add_item (record, "white_variation", "White variation", "", 3, (PpLimits){ NAN, NAN, 1.3, NAN }, 1.122);
  add_item (record, "crosstalk", "Crosstalk", "percent", 2, (PpLimits){ NAN, NAN, 4, 0.2 }, 1.31)->detail =
    g_strdup ("worst at (0.5, 0.125)");
  add_colors (record);
  add_transitions (record, n_timed);
  return record;
}

PpRecord *
sample_passed (void)
{
  return new_module (72);
}

PpRecord *
sample_failed (void)
{
  PpRecord *record = sample_passed ();

  add_white (record, PP_CENTER, 612.3);
  pp_item_judge (item_of (record, "luminance"), 612.3, PP_BOUND_EXACT);
  pp_item_judge (item_of (record, "white_y"), 0.3412, PP_BOUND_EXACT);
  pp_item_judge (item_of (record, "crosstalk"), 3.9, PP_BOUND_EXACT);
  pp_record_add_note (record, PP_NOTE_WARNING, "Meter 'point-2' was asked twice.");
  record->verdict = PP_VERDICT_FAIL;
  record->simulated = TRUE;
  record->attempt = 2;
  return record;
}

static PpRecord *
end_early (PpRecord *record, guint n_measured, PpVerdict verdict, const char *reason)
{
  for (guint i = n_measured; i < record->items->len; i++)
    {
      PpItem *item = record->items->pdata[i];

      pp_item_set_not_measured (item, reason);
      sample_set_text (&item->detail, NULL);
    }
  pp_measurements_abandon (record->measurements, reason);
  record->verdict = verdict;
  record->reason = g_strdup (reason);
  return record;
}

PpRecord *
sample_error (void)
{
  PpRecord *record = new_module (0);

  pp_measurements_reading (record->measurements, pp_pattern_gray (1023), PP_CENTER, PP_READING_COLOR);
  return end_early (record, 0, PP_VERDICT_ERROR, SAMPLE_FAULT);
}

PpRecord *
sample_interrupted (void)
{
  return end_early (new_module (20), 8, PP_VERDICT_ABORTED, STOPPED);
}

PpRecord *
sample_bar (void)
{
  PpRecord *record = new_record ("S350AJ1-LE1", 878.4, 48.19, 3);

  for (int i = 1; i <= 3; i++)
    add_white (record, (PpPoint){ 0.25 * i, 0.5 }, 380 + 11.1 * i);
  add_item (record, "luminance", "Center luminance", "cd/m2", 1, (PpLimits){ 320, 400, NAN, NAN }, 402.2);
  add_item (record, "white_variation", "White variation", "percent", 1, (PpLimits){ 75, NAN, NAN, NAN },
            94.6);
  add_colors (record);
  sample_set_text (&record->plan, "static");
  pp_record_add_note (record, PP_NOTE_NOT_TESTED, "Gray-to-gray average");
  record->partial = TRUE;
  return record;
}

PpRecord *
sample_open_cell (void)
{
  PpRecord *record = new_record ("V500DJ6-QE1", 1095.84, 616.41, 1);
  PpReading *backlight = pp_measurements_backlight (record->measurements, five_points[0], PP_READING_COLOR);

  backlight->pattern = pp_pattern_gray (1023);
  set_luminance (backlight, 7777);
  add_white (record, PP_CENTER, 435.5);
  pp_item_judge (
    add_item (record, "contrast", "Contrast ratio", "", 0, (PpLimits){ 3500, 5000, NAN, NAN }, 0), 4355,
    PP_BOUND_AT_LEAST);
  add_transitions (record, 72);
  pp_record_add_note (record, PP_NOTE_NOT_TESTED, "Transmittance");
  pp_record_add_note (record, PP_NOTE_NOT_TESTED, "Chromaticity under illuminant C");
  return record;
}

PpRecord *
sample_crowded (void)
{
  PpRecord *record = sample_failed ();

  while (record->items->len < 35)
    {
      g_autofree char *id = g_strdup_printf ("extra_%u", record->items->len + 1);

      add_item (record, id, id, "A", 2, (PpLimits){ NAN, 0.87, 1, NAN }, 0.9);
    }
  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      add_white (record, (PpPoint){ 0.01 + 0.49 * column, 0.05 + 0.45 * row }, 850 + 10 * row + column);
  g_free (record->serial);
  record->serial = g_strnfill (256, 'W');
  sample_set_text (&record->lot, "<b>#d&amp;");
  sample_set_text (&record->operator_name, "=1+2");
  sample_set_text (&record->station, "第一產線");
  return record;
}
