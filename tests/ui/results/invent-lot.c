/* For the manual's pictures: invent-lot FILE stores a lot of simulated units whose figures are invented. */
#include "tests/support/lots.h"

#define UNITS 120
#define DRIFT_FROM 100

static double
draw_normal (GRand *random)
{
  return sqrt (-2 * log (1 - g_rand_double (random))) * cos (2 * G_PI * g_rand_double (random));
}

static double
spread_of (const PpItem *item)
{
  double width = item->limits.max - item->limits.min;

  return isfinite (width) ? width / 11 : 0.04 * item->value;
}

int
main (int argc, char **argv)
{
  g_return_val_if_fail (argc == 2, 2);

  g_autoptr (PpStore) store = pp_store_open (argv[1], PP_STORE_WRITE, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  g_return_val_if_fail (store != NULL, 2);
  for (int number = 1; number <= UNITS; number++)
    {
      g_autofree char *serial = g_strdup_printf ("S485-%06d", number);
      g_autofree char *station = g_strdup_printf ("Line %d", 1 + number % 3);
      PpRecord *record = lots_unit (serial, "L-0412", 480 + 2 * number);

      record->simulated = TRUE;
      sample_set_text (&record->station, station);
      for (guint i = 0; i < record->items->len; i++)
        {
          PpItem *item = record->items->pdata[i];
          double drift = g_str_equal (item->id, "luminance") ? -9.0 * MAX (number - DRIFT_FROM, 0) : 0;

          lots_set_value (record, item->id,
                          item->value + drift
                            + spread_of (item) * draw_normal (random) * (number % 29 == 0 ? 4 : 1));
        }
      lots_add (store, record);
    }
  return 0;
}
