#include "ui/results/files/study.h"

#include "core/base/error.h"

#include <math.h>

/* What pp_color_analysis_new numbers its gray levels in when there is no model. */
#define BITS_WITHOUT_MODEL 10

static void
study_clear (PpFileStudy *self)
{
  g_free (self->path);
  g_free (self->name);
  g_clear_pointer (&self->waveform, pp_waveform_free);
  g_clear_pointer (&self->response, pp_response_free);
  g_clear_error (&self->no_flicker);
  g_clear_pointer (&self->colors, pp_color_analysis_free);
  g_clear_pointer (&self->record, pp_record_unref);
  g_clear_pointer (&self->model, pp_model_unref);
}

PpFileStudy *
pp_file_study_new (const char *path, PpFileKind kind)
{
  PpFileStudy *self = PP_COUNTED_NEW (PpFileStudy, study_clear);

  self->path = g_strdup (path);
  self->name = g_filename_display_basename (path);
  self->kind = kind;
  return self;
}

static gboolean
load_recording (PpFileStudy *self, const PpProgress *progress, GError **error)
{
  self->waveform = pp_waveform_file_load (self->path, &self->options, error);
  if (self->waveform == NULL || g_cancellable_set_error_if_cancelled (progress->cancellable, error))
    return FALSE;
  self->kind = PP_FILE_RECORDING;
  self->response = pp_response_analyze (self->waveform, self->trace.thresholds);
  self->trace.waveform = self->waveform;
  self->trace.edges = self->response->edges;
  if (!pp_flicker_analyze (self->waveform, &self->flicker, &self->no_flicker))
    self->flicker = (PpFlicker){ NAN, NAN, NAN, NAN };
  return !g_cancellable_set_error_if_cancelled (progress->cancellable, error);
}

static void
add_reading (PpRecord *record, const PpPatch *patch, PpReadingKind kind)
{
  double full = pp_full_code (record->bits);
  PpRgb color = { (int) lround (patch->rgb.r * full), (int) lround (patch->rgb.g * full),
                  (int) lround (patch->rgb.b * full) };
  PpReading *reading =
    pp_measurements_reading (record->measurements, pp_pattern_plain (color), PP_CENTER, kind);

  if (reading->done)
    return;
  reading->done = TRUE;
  reading->xyz = patch->xyz;
  reading->meter = g_strdup ("file");
  if (kind == PP_READING_SPECTRUM)
    reading->spectrum = g_memdup2 (patch->spectrum, sizeof (PpSpectrum));
}

/* The analysis keeps only what its items used. Relative readings are left out, since the axes have units. */
static void
add_curves (PpRecord *record, const PpPatchSet *patches)
{
  static const PpPatchRgb colors[] = { { 1, 1, 1 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } };

  for (guint i = 0; patches->is_absolute && i < patches->patches->len; i++)
    {
      const PpPatch *patch = patches->patches->pdata[i];

      if (patch->rgb.r == patch->rgb.g && patch->rgb.g == patch->rgb.b && pp_patch_is_at_center (patch))
        add_reading (record, patch, PP_READING_COLOR);
    }
  for (gsize i = 0; patches->is_absolute && i < G_N_ELEMENTS (colors); i++)
    {
      const PpPatch *patch = pp_patch_set_find (patches, colors[i], NULL);

      if (patch != NULL && patch->spectrum != NULL)
        add_reading (record, patch, PP_READING_SPECTRUM);
    }
}

static gboolean
load_colors (PpFileStudy *self, const PpPatchSet *patches, GError **error)
{
  self->kind = PP_FILE_COLORS;
  self->colors = pp_color_analysis_new (patches, self->model, error);
  if (self->colors == NULL)
    return FALSE;

  PpRecord *record = self->record = pp_record_new ();
  GPtrArray *no_items = record->items;
  PpMeasurements *no_measurements = record->measurements;

  record->serial = g_strdup (self->name);
  record->bits = self->model != NULL ? self->model->geometry.bits : BITS_WITHOUT_MODEL;
  record->active_width_mm = self->model != NULL ? self->model->geometry.width_mm : NAN;
  record->active_height_mm = self->model != NULL ? self->model->geometry.height_mm : NAN;
  record->items = self->colors->items;
  record->measurements = self->colors->measurements;
  self->colors->items = no_items;
  self->colors->measurements = no_measurements;
  add_curves (record, patches);
  return TRUE;
}

gboolean
pp_file_study_load (PpErrandContext *context, gpointer study, GError **error)
{
  PpFileStudy *self = study;
  g_autoptr (GError) no_colors = NULL;
  g_autoptr (GError) no_recording = NULL;

  if (self->kind == PP_FILE_RECORDING)
    return load_recording (self, context->progress, error);

  /* Colors first: they must be named as such, where almost any table of numbers reads as a recording. */
  g_autoptr (PpPatchSet) patches = pp_patch_set_load (self->path, &no_colors);

  if (patches != NULL)
    return load_colors (self, patches, error);
  if (self->kind == PP_FILE_COLORS)
    return pp_fail (error, PP_ERROR_INPUT, "%s", no_colors->message);
  if (load_recording (self, context->progress, &no_recording))
    return TRUE;
  if (!pp_error_is_cancelled (no_recording) && !g_str_equal (no_colors->message, no_recording->message))
    return pp_fail (error, PP_ERROR_INPUT, _ ("As a recording: %s\n\nAs color readings: %s"),
                    no_recording->message, no_colors->message);
  g_propagate_error (error, g_steal_pointer (&no_recording));
  return FALSE;
}
