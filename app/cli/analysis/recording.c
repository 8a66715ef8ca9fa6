/* The file that both commands read. */
#include "app/cli/analysis/analysis.h"

#include "core/base/number.h"
#include "core/waveform/file/waveform-file.h"

#include <stdio.h>

#define SLOWEST_RATE_HZ 0.001
#define FASTEST_RATE_HZ 1e11

gboolean
pp_recording_parse (PpRecordingOptions *self, PpCli *cli, const GOptionEntry *own, GError **error)
{
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("column", &self->column, "The signal to read; 1, the default, is the first after time",
                    "N"),
    PP_TEXT_OPTION ("sample-rate", &self->sample_rate, "Samples a second, in place of the file's time stamps",
                    "HZ"),
    G_OPTION_ENTRY_NULL,
  };
  GOptionGroup *group = g_option_group_new (NULL, NULL, NULL, NULL, NULL);

  g_option_group_add_entries (group, options);
  return pp_cli_parse (cli, own, group, 1, 1, error);
}

gboolean
pp_recording_parse_count (const char *text, const char *option, guint *number, GError **error)
{
  guint64 count = *number;

  if (text != NULL && !g_ascii_string_to_unsigned (text, 10, 1, G_MAXINT, &count, NULL))
    return pp_fail (error, PP_ERROR_INPUT, "--%s needs a whole number from 1 up, not '%s'.", option, text);
  *number = (guint) count;
  return TRUE;
}

PpWaveform *
pp_recording_load (const PpRecordingOptions *self, const PpCli *cli, GError **error)
{
  PpWaveformFileOptions options = { .column = 1 };

  if (!pp_recording_parse_count (self->column, "column", &options.column, error)
      || !pp_cli_parse_number (self->sample_rate, "sample-rate", SLOWEST_RATE_HZ, FASTEST_RATE_HZ,
                               &options.sample_rate_hz, error))
    return NULL;

  g_autoptr (PpWaveform) waveform = pp_waveform_file_load (cli->argv[1], &options, error);

  if (waveform == NULL || g_cancellable_set_error_if_cancelled (cli->cancellable, error))
    return NULL;
  return g_steal_pointer (&waveform);
}

void
pp_recording_options_clear (PpRecordingOptions *self)
{
  g_free (self->column);
  g_free (self->sample_rate);
}

JsonBuilder *
pp_recording_begin_json (const PpWaveform *waveform)
{
  JsonBuilder *builder = pp_cli_begin_json ();

  pp_json_add_number (builder, "sample_rate_hz", waveform->sample_rate_hz);
  pp_json_add_integer (builder, "samples", (gint64) waveform->n_samples);
  return builder;
}

void
pp_recording_print_heading (const PpWaveform *waveform)
{
  double rate_hz = waveform->sample_rate_hz;

  printf ("%" G_GSIZE_FORMAT " samples at %s a second\n", waveform->n_samples,
          pp_number_fixed (rate_hz, rate_hz < 100 ? 3 : 0).text);
}
