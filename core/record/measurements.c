#include "core/record/measurements.h"

#include <math.h>

static void
free_reading (gpointer data)
{
  PpReading *reading = data;

  g_free (reading->problem);
  g_free (reading->meter);
  g_free (reading->spectrum);
  g_free (reading);
}

static void
free_transition (gpointer data)
{
  PpTransition *transition = data;

  g_free (transition->problem);
  g_bytes_unref (transition->waveform);
  g_free (transition);
}

static void
free_capture (gpointer data)
{
  PpCapture *capture = data;

  g_free (capture->problem);
  g_bytes_unref (capture->waveform);
  g_free (capture);
}

static void
free_load (gpointer data)
{
  g_free (((PpLoad *) data)->problem);
  g_free (data);
}

static void
free_curve (gpointer data)
{
  PpCurve *curve = data;

  g_free (curve->problem);
  g_free (curve->source);
  g_free (curve);
}

PpMeasurements *
pp_measurements_new (void)
{
  PpMeasurements *self = g_new0 (PpMeasurements, 1);

  self->readings = g_ptr_array_new_with_free_func (free_reading);
  self->transitions = g_ptr_array_new_with_free_func (free_transition);
  self->captures = g_ptr_array_new_with_free_func (free_capture);
  self->loads = g_ptr_array_new_with_free_func (free_load);
  self->curves = g_ptr_array_new_with_free_func (free_curve);
  self->curve_points = g_ptr_array_new_with_free_func (g_free);
  self->climate = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
pp_measurements_free (PpMeasurements *self)
{
  g_ptr_array_unref (self->readings);
  g_ptr_array_unref (self->transitions);
  g_ptr_array_unref (self->captures);
  g_ptr_array_unref (self->loads);
  g_ptr_array_unref (self->curves);
  g_ptr_array_unref (self->curve_points);
  g_ptr_array_unref (self->climate);
  g_free (self);
}

static PpReading *
find_or_add_reading (PpMeasurements *self, PpReading wanted)
{
  for (guint i = 0; i < self->readings->len; i++)
    {
      PpReading *reading = self->readings->pdata[i];

      if (reading->kind == wanted.kind && reading->bare_backlight == wanted.bare_backlight
          && pp_point_equal (reading->point, wanted.point)
          && pp_pattern_equal (&reading->pattern, &wanted.pattern))
        return reading;
    }
  wanted.xyz = (PpXyz){ NAN, NAN, NAN };

  PpReading *added = g_memdup2 (&wanted, sizeof wanted);

  g_ptr_array_add (self->readings, added);
  return added;
}

PpReading *
pp_measurements_reading (PpMeasurements *self, PpPattern pattern, PpPoint point, PpReadingKind kind)
{
  return find_or_add_reading (self, (PpReading){ .pattern = pattern, .point = point, .kind = kind });
}

PpReading *
pp_measurements_backlight (PpMeasurements *self, PpPoint point, PpReadingKind kind)
{
  return find_or_add_reading (self, (PpReading){ .point = point, .kind = kind, .bare_backlight = TRUE });
}

PpTransition *
pp_measurements_transition (PpMeasurements *self, int from_code, int to_code)
{
  for (guint i = 0; i < self->transitions->len; i++)
    {
      PpTransition *transition = self->transitions->pdata[i];

      if (transition->from_code == from_code && transition->to_code == to_code)
        return transition;
    }

  PpTransition *added = g_new (PpTransition, 1);

  *added =
    (PpTransition){ .from_code = from_code, .to_code = to_code, .time_ms = NAN, .overshoot_percent = NAN };
  g_ptr_array_add (self->transitions, added);
  return added;
}

PpCapture *
pp_measurements_capture (PpMeasurements *self, int code)
{
  for (guint i = 0; i < self->captures->len; i++)
    {
      PpCapture *capture = self->captures->pdata[i];

      if (capture->code == code)
        return capture;
    }

  PpCapture *added = g_new (PpCapture, 1);

  *added = (PpCapture){
    .code = code, .contrast_percent = NAN, .jeita_db = NAN, .vesa_db = NAN, .frequency_hz = NAN
  };
  g_ptr_array_add (self->captures, added);
  return added;
}

gboolean
pp_measurements_have_waveforms (const PpMeasurements *self)
{
  return self->transitions->len + self->captures->len > 0;
}

typedef struct
{
  gboolean *done;
  char **problem;
} Entry;

static GArray *
list_entries (const PpMeasurements *self)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  const struct
  {
    const GPtrArray *list;
    glong done, problem;
  } kinds[] = {
    { self->readings, G_STRUCT_OFFSET (PpReading, done), G_STRUCT_OFFSET (PpReading, problem) },
    { self->transitions, G_STRUCT_OFFSET (PpTransition, done), G_STRUCT_OFFSET (PpTransition, problem) },
    { self->captures, G_STRUCT_OFFSET (PpCapture, done), G_STRUCT_OFFSET (PpCapture, problem) },
    { self->loads, G_STRUCT_OFFSET (PpLoad, done), G_STRUCT_OFFSET (PpLoad, problem) },
    { self->curves, G_STRUCT_OFFSET (PpCurve, done), G_STRUCT_OFFSET (PpCurve, problem) },
  };

  for (gsize kind = 0; kind < G_N_ELEMENTS (kinds); kind++)
    for (guint i = 0; i < kinds[kind].list->len; i++)
      {
        gpointer owner = kinds[kind].list->pdata[i];
        Entry entry = { G_STRUCT_MEMBER_P (owner, kinds[kind].done),
                        G_STRUCT_MEMBER_P (owner, kinds[kind].problem) };

        g_array_append_val (entries, entry);
      }
  return entries;
}

void
pp_measurements_abandon (PpMeasurements *self, const char *problem)
{
  g_autoptr (GArray) entries = list_entries (self);

  for (guint i = 0; i < entries->len; i++)
    {
      Entry entry = g_array_index (entries, Entry, i);

      if (!*entry.done && *entry.problem == NULL)
        *entry.problem = g_strdup (problem);
      *entry.done = TRUE;
    }
}

const char *
pp_measurements_first_problem (const PpMeasurements *self)
{
  g_autoptr (GArray) entries = list_entries (self);

  for (guint i = 0; i < entries->len; i++)
    if (*g_array_index (entries, Entry, i).problem != NULL)
      return *g_array_index (entries, Entry, i).problem;
  return NULL;
}

double
pp_measurements_progress (const PpMeasurements *self)
{
  g_autoptr (GArray) entries = list_entries (self);
  guint done = 0;

  for (guint i = 0; i < entries->len; i++)
    done += *g_array_index (entries, Entry, i).done ? 1 : 0;
  return entries->len == 0 ? 1 : (double) done / entries->len;
}

gboolean
pp_reading_is_usable (const PpReading *self)
{
  return self->done && self->problem == NULL;
}

void
pp_reading_set_problem (PpReading *self, const char *problem)
{
  g_free (self->problem);
  self->problem = g_strdup (problem);
  self->done = TRUE;
}
