#include "core/sequencer/prepare/climate.h"

#include "core/sequencer/run/calls.h"

#include <math.h>

static gboolean
read_sensor (PpInstrument *sensor, gpointer data, GCancellable *cancellable, GError **error)
{
  PpClimate *climate = data;

  return sensor->class->climate->read (sensor, &climate->celsius, &climate->humidity_percent, cancellable,
                                       error);
}

static void
compare (PpRun *run, double value, const char *key, const char *tolerance_key, const char *unit)
{
  double wanted = pp_model_get_number (run->model, "conditions", key);
  double tolerance = pp_model_get_number (run->model, "conditions", tolerance_key);

  if (pp_number_tidy (fabs (value - wanted)) > tolerance)
    pp_run_note (run, PP_NOTE_WARNING, "The room is at %s %s, outside the datasheet's %s ± %s.",
                 pp_number_fixed (value, 1).text, unit, pp_number_short (wanted).text,
                 pp_number_short (tolerance).text);
}

void
pp_climate_record (PpRun *run)
{
  g_autoptr (GError) error = NULL;
  gint64 start_us = pp_run_now_us (run);
  PpClimate climate;

  if (run->bench->climate == NULL)
    return;
  if (pp_run_try_call (run, run->bench->climate, read_sensor, &climate, &error))
    {
      g_ptr_array_add (run->measurements->climate, g_memdup2 (&climate, sizeof climate));
      pp_run_note (run, PP_NOTE_METHOD, "The room measured %s °C and %s %% relative humidity.",
                   pp_number_fixed (climate.celsius, 1).text,
                   pp_number_fixed (climate.humidity_percent, 1).text);
      compare (run, climate.celsius, "celsius", "celsius-tolerance", "°C");
      compare (run, climate.humidity_percent, "humidity-percent", "humidity-tolerance",
               "% relative humidity");
    }
  else if (!pp_run_is_stopped (run))
    pp_run_note (run, PP_NOTE_WARNING, "The room's climate was not recorded: %s", error->message);
  pp_run_log (run, PP_SPAN_SETUP, start_us, "climate");
}
