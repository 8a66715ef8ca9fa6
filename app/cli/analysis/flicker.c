#include "app/cli/analysis/analysis.h"

#include "core/base/number.h"
#include "core/waveform/flicker.h"

#include <math.h>
#include <stdio.h>

static gboolean
print_json (const PpWaveform *waveform, const PpFlicker *flicker, const char *reason, GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_recording_begin_json (waveform);

  pp_json_add_number (builder, "jeita_db", flicker->jeita_db);
  pp_json_add_number (builder, "vesa_db", flicker->vesa_db);
  pp_json_add_number (builder, "frequency_hz", flicker->frequency_hz);
  pp_json_add_number_or_reason (builder, "contrast_percent", flicker->contrast_percent, reason);
  return pp_cli_print_json (builder, error);
}

static void
print_text (const PpWaveform *waveform, const PpFlicker *flicker, const char *reason)
{
  pp_recording_print_heading (waveform);
  if (reason != NULL)
    {
      printf ("Flicker is not measured. %s\n", reason);
      return;
    }
  printf ("Contrast method  %s %%\n", pp_number_fixed (flicker->contrast_percent, 2).text);
  printf ("JEITA            %s dB\n", pp_number_fixed (flicker->jeita_db, 1).text);
  printf ("VESA             %s dB\n", pp_number_fixed (flicker->vesa_db, 1).text);
  if (flicker->frequency_hz > 0)
    printf ("Most visible at  %s Hz\n", pp_number_fixed (flicker->frequency_hz, 1).text);
}

PpExit
pp_command_analyze_flicker (PpCli *cli, GError **error)
{
  static const GOptionEntry no_options[] = { G_OPTION_ENTRY_NULL };
  g_auto (PpRecordingOptions) recording = { 0 };

  if (!pp_recording_parse (&recording, cli, no_options, error))
    return PP_EXIT_USAGE;

  g_autoptr (PpWaveform) waveform = pp_recording_load (&recording, cli, error);
  g_autoptr (GError) refusal = NULL;
  PpFlicker flicker = { NAN, NAN, NAN, NAN };

  if (waveform == NULL)
    return PP_EXIT_DONE;

  const char *reason = pp_flicker_analyze (waveform, &flicker, &refusal) ? NULL : refusal->message;

  if (cli->json)
    print_json (waveform, &flicker, reason, error);
  else
    print_text (waveform, &flicker, reason);
  return PP_EXIT_DONE;
}
