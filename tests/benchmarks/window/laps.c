#include "tests/benchmarks/window/laps.h"

#include "tests/ui/screen.h"

#include <stdio.h>

#define STALL_BUDGET_MS 50
#define VERDICT_BUDGET_MS 100
#define REST_US G_USEC_PER_SEC

typedef struct
{
  guint count;
  gint64 last_us;
  double longest_ms, longest_cpu_ms, total_ms;
} Summary;

static Summary
summarize (const Laps *self, const char *kind)
{
  g_autofree char *text = NULL;
  Summary summary = { .last_us = self->start_us };

  assert_true (g_file_get_contents (self->log_path, &text, NULL, NULL));

  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    {
      g_auto (GStrv) words = g_strsplit (*line, " ", -1);

      if (g_strv_length (words) != 4 || !g_str_equal (words[0], kind)
          || g_ascii_strtoll (words[1], NULL, 10) < self->start_us)
        continue;
      summary.count++;
      summary.last_us = g_ascii_strtoll (words[1], NULL, 10);
      summary.total_ms += g_ascii_strtod (words[2], NULL) / 1000;
      summary.longest_ms = fmax (summary.longest_ms, g_ascii_strtod (words[2], NULL) / 1000);
      summary.longest_cpu_ms = fmax (summary.longest_cpu_ms, g_ascii_strtod (words[3], NULL) / 1000);
    }
  return summary;
}

void
laps_init (Laps *self)
{
  self->log_path = scratch_path ("stopwatch.log");
  g_setenv ("STOPWATCH_LOG", self->log_path, TRUE);
}

void
laps_clear (Laps *self)
{
  g_free (self->log_path);
}

void
laps_begin (Laps *self)
{
  self->start_us = g_get_monotonic_time ();
}

typedef struct
{
  const Laps *laps;
  guint count;
} Goal;

static gboolean
has_verdicts (gconstpointer data)
{
  const Goal *goal = data;

  return summarize (goal->laps, "verdict").count >= goal->count;
}

void
laps_wait_for_verdicts (const Laps *self, guint count)
{
  assert_true (wait_until (has_verdicts, &(Goal){ self, count }));
}

static gboolean
is_at_rest (gconstpointer self)
{
  return g_get_monotonic_time () - summarize (self, "turn").last_us > REST_US;
}

void
laps_wait_for_rest (const Laps *self)
{
  assert_true (wait_until (is_at_rest, self));
}

void
laps_report (const Laps *self, const char *phase)
{
  Summary turns = summarize (self, "turn");
  Summary verdicts = summarize (self, "verdict");

  printf (
    "%s: longest turn of the main loop %.1f ms, %.2f of the %d ms allowed (most CPU in a turn %.1f ms)\n",
    phase, turns.longest_ms, turns.longest_ms / STALL_BUDGET_MS, STALL_BUDGET_MS, turns.longest_cpu_ms);
  if (verdicts.count > 0)
    printf ("%s: last reading to painted verdict %.1f ms at most, %.2f of the %d ms allowed (mean %.1f ms, "
            "of which %.1f ms to judge and store)\n",
            phase, verdicts.longest_ms, verdicts.longest_ms / VERDICT_BUDGET_MS, VERDICT_BUDGET_MS,
            verdicts.total_ms / verdicts.count, summarize (self, "stored").total_ms / verdicts.count);
  fflush (stdout);
}
