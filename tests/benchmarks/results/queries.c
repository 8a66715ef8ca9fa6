/* Times the questions that the window asks, on the database that is named. Prints a name and milliseconds of
 * CPU on each line. */
#include "core/statistics/drift.h"
#include "core/statistics/lot.h"

#include <stdio.h>
#include <time.h>

#define MODEL "S485AJ1-A01"

static gboolean
list (PpStore *store, const PpFilter *filter, GError **error)
{
  g_autoptr (GPtrArray) page = pp_store_list (store, filter, 0, 100, error);

  return page != NULL && page->len > 0;
}

static gboolean
count (PpStore *store, const PpFilter *filter, GError **error)
{
  return pp_store_count (store, filter, &(PpCounts){ 0 }, error);
}

static gboolean
yield (PpStore *store, const PpFilter *filter, GError **error)
{
  return pp_store_yield (store, filter, &(PpYield){ 0 }, error);
}

static gboolean
drift (PpStore *store, const PpFilter *filter, GError **error)
{
  g_autoptr (GPtrArray) drifts = pp_drift_check (store, filter, error);

  return drifts != NULL;
}

static gboolean
load (PpStore *store, const PpFilter *filter, GError **error)
{
  g_autoptr (PpLot) lot = pp_lot_load (store, filter, NULL, error);

  return lot != NULL;
}

static const struct
{
  const char *name;
  gboolean (*ask) (PpStore *store, const PpFilter *filter, GError **error);
  PpFilter filter;
  int repeats;
} questions[] = {
  { "find a serial", list, { .serial = "SN0005000" }, 2000 },
  { "find part of a serial", list, { .serial_part = "0005000" }, 3 },
  { "newest 100", list, { 0 }, 50 },
  { "newest 100 that failed an item", list, { .failed_item = "luminance" }, 10 },
  { "count all", count, { 0 }, 3 },
  { "yield of a lot of 1,000", yield, { .lot = "LOT005" }, 10 },
  { "yield of all", yield, { 0 }, 1 },
  { "drift warning", drift, { MODEL, .source = PP_SOURCE_SIMULATED }, 10 },
  { "statistics of all", load, { 0 }, 1 },
};

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpStore) store = argc == 2 ? pp_store_open (argv[1], PP_STORE_READ, &error) : NULL;
  gboolean answered = store != NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (questions) && answered; i++)
    {
      clock_t start = clock ();

      for (int repeat = 0; repeat < questions[i].repeats && answered; repeat++)
        answered = questions[i].ask (store, &questions[i].filter, &error);
      printf ("%s\t%.4f\n", questions[i].name,
              1000.0 * (double) (clock () - start) / CLOCKS_PER_SEC / questions[i].repeats);
    }
  if (!answered)
    fprintf (stderr, "%s\n", error != NULL ? error->message : "Name a database that results.py made.");
  return answered ? 0 : 1;
}
