/* The functions behind the table in analysis.c, and what they share. */
#pragma once

#include "app/cli/commands.h"
#include "core/waveform/waveform.h"

PpExit pp_command_analyze_response (PpCli *cli, GError **error);
PpExit pp_command_analyze_flicker (PpCli *cli, GError **error);
PpExit pp_command_analyze_viewing_angle (PpCli *cli, GError **error);

/* Which signal of a file to read, as the user typed it. */
typedef struct
{
  char *column;
  char *sample_rate;
} PpRecordingOptions;

/* Parses these options, the command's own and the one operand, FILE. */
gboolean pp_recording_parse (PpRecordingOptions *self, PpCli *cli, const GOptionEntry *own, GError **error);
PpWaveform *pp_recording_load (const PpRecordingOptions *self, const PpCli *cli, GError **error);
void pp_recording_options_clear (PpRecordingOptions *self);

/* Leaves `number` alone if `text` is NULL. */
gboolean pp_recording_parse_count (const char *text, const char *option, guint *number, GError **error);

JsonBuilder *pp_recording_begin_json (const PpWaveform *waveform);
void pp_recording_print_heading (const PpWaveform *waveform);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpRecordingOptions, pp_recording_options_clear)
