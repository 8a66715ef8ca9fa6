/* The plots of a record that are plain curves. */
#include "core/base/phrase.h"
#include "core/color/gamma.h"
#include "reports/plots/canvas.h"

#include <math.h>

typedef struct
{
  char *name, *legend; /* in English, and as it is shown */
  GArray *points;      /* PpPoint, by x */
  guint color;         /* for pp_canvas_color */
} Curve;

typedef struct PpCurveSubject
{
  /* `unit` is "" for a record that is alone on the plot. */
  void (*collect) (GArray *curves, const PpRecord *record, const char *unit);
  const char *x_title, *y_title, *nothing;
  gboolean dotted;
} Subject;

static void
clear_curve (gpointer data)
{
  g_free (((Curve *) data)->name);
  g_free (((Curve *) data)->legend);
  g_array_unref (((Curve *) data)->points);
}

static GArray *
collect_curves (const Subject *subject, const PpUnits *units)
{
  GArray *curves = g_array_new (FALSE, FALSE, sizeof (Curve));

  g_array_set_clear_func (curves, clear_curve);
  for (guint i = 0; i < units->count; i++)
    subject->collect (curves, units->records[i], units->count > 1 ? units->names[i] : "");
  return curves;
}

static void
add_curve (GArray *curves, const char *unit, const char *name, GArray *points)
{
  g_autofree char *translated = pp_phrase_translate (name);
  Curve curve = { g_strdup (name), g_strconcat (unit, *unit != '\0' ? " · " : "", translated, NULL),
                  g_array_ref (points), curves->len };

  g_array_append_val (curves, curve);
}

static int
compare_points (gconstpointer a, gconstpointer b)
{
  return (((const PpPoint *) a)->x > ((const PpPoint *) b)->x)
         - (((const PpPoint *) a)->x < ((const PpPoint *) b)->x);
}

static void
collect_grays (GArray *curves, const PpRecord *record, const char *unit)
{
  const GPtrArray *readings = record->measurements->readings;
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PpPoint));
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (PpGrayStep));
  double gamma = NAN;

  for (guint i = 0; i < readings->len; i++)
    {
      const PpReading *reading = readings->pdata[i];
      int code = reading->pattern.background.red;
      PpPattern gray = pp_pattern_gray (code);

      if (!pp_reading_is_usable (reading) || reading->bare_backlight || reading->kind != PP_READING_COLOR
          || !pp_pattern_equal (&reading->pattern, &gray) || !pp_point_equal (reading->point, PP_CENTER))
        continue;
      g_array_append_vals (points, &(PpPoint){ code, reading->xyz.Y }, 1);
      g_array_append_vals (steps,
                           &(PpGrayStep){ (double) code / pp_full_code (record->bits), reading->xyz.Y }, 1);
    }
  if (!pp_gamma_fit ((const PpGrayStep *) steps->data, steps->len, &gamma, NULL))
    return;

  g_autofree char *name = g_strdup_printf (N_ ("gamma %s"), pp_number_fixed (gamma, 2).text);

  g_array_sort (points, compare_points);
  add_curve (curves, unit, name, points);
}

/* The one that looks like the pattern. */
static guint
color_of (PpRgb pattern)
{
  enum
  {
    BLUE = 0,
    GREEN = 2,
    INK = 4,
    RED = 5
  };

  if (pattern.red == pattern.green && pattern.green == pattern.blue)
    return INK;
  return pattern.red > pattern.green ? RED : pattern.green > pattern.blue ? GREEN : BLUE;
}

static void
collect_spectra (GArray *curves, const PpRecord *record, const char *unit)
{
  const GPtrArray *readings = record->measurements->readings;

  for (guint i = 0; i < readings->len; i++)
    {
      const PpReading *reading = readings->pdata[i];

      /* The bare backlight is twenty times as bright, and would flatten the unit's own curves. */
      if (reading->spectrum == NULL || !pp_reading_is_usable (reading) || reading->bare_backlight)
        continue;

      g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PpPoint));
      g_autofree char *name = pp_pattern_describe (&reading->pattern, record->bits);

      for (int band = 0; band < PP_SPECTRUM_BANDS; band++)
        g_array_append_vals (
          points, &(PpPoint){ PP_SPECTRUM_FIRST_NM + band, 1000 * reading->spectrum->values[band] }, 1);
      add_curve (curves, unit, name, points);
      if (*unit == '\0')
        g_array_index (curves, Curve, curves->len - 1).color = color_of (reading->pattern.background);
    }
}

static void
collect_sweeps (GArray *curves, const PpRecord *record, const char *unit, PpCurveKind first, PpCurveKind last)
{
  const char *const names[] = { N_ ("left"), N_ ("right"), N_ ("up"), N_ ("down"), N_ ("white") };

  for (PpCurveKind kind = first; kind <= last; kind++)
    {
      g_autoptr (GArray) sweep = pp_measurements_list_curve_points (record->measurements, kind);
      g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PpPoint));

      for (guint i = 0; i < sweep->len; i++)
        g_array_append_vals (
          points,
          &(PpPoint){ g_array_index (sweep, PpCurvePoint, i).x, g_array_index (sweep, PpCurvePoint, i).y },
          1);
      if (points->len > 0)
        add_curve (curves, unit, names[kind], points);
    }
}

static void
collect_angles (GArray *curves, const PpRecord *record, const char *unit)
{
  collect_sweeps (curves, record, unit, PP_CURVE_LEFT, PP_CURVE_DOWN);
}

static void
collect_warm_up (GArray *curves, const PpRecord *record, const char *unit)
{
  collect_sweeps (curves, record, unit, PP_CURVE_WARM_UP, PP_CURVE_WARM_UP);
}

static const Subject angles = { collect_angles, N_ ("Degrees from the normal"), N_ ("Contrast"),
                                N_ ("No viewing angle was measured"), TRUE };
static const Subject warm_up = { collect_warm_up, N_ ("Time, s"), N_ ("Luminance, cd/m²"),
                                 N_ ("No warm-up was measured") };
static const Subject grays = { collect_grays, N_ ("Gray level"), N_ ("Luminance, cd/m²"),
                               N_ ("No gray scale was measured"), TRUE };
static const Subject spectra = { collect_spectra, N_ ("Wavelength, nm"), N_ ("Radiance, mW/(sr m² nm)"),
                                 N_ ("No spectrum was measured") };

/* Of x, or of y where x is in `within`. */
static PpRange
extent_of (const GArray *curves, const PpRange *within)
{
  PpRange extent = PP_RANGE_EMPTY;

  for (guint i = 0; i < curves->len; i++)
    {
      const GArray *points = g_array_index (curves, Curve, i).points;
      const PpPoint *all = (const PpPoint *) points->data;

      for (guint j = 0; j < points->len; j++)
        if (within == NULL)
          extent = pp_range_add (extent, all[j].x);
        else if (all[MIN (j + 1, points->len - 1)].x >= within->low && all[MAX (j, 1) - 1].x <= within->high)
          extent = pp_range_add (extent, all[j].y);
    }
  return extent;
}

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  const Subject *subject = plot->kind->curves;
  PpUnits units = pp_plot_units (plot);
  g_autoptr (GArray) curves = collect_curves (subject, &units);
  g_autofree const char **names = g_new (const char *, curves->len);
  g_autofree guint *colors = g_new (guint, curves->len);
  PpRange x = pp_canvas_zoom (canvas, extent_of (curves, NULL), plot->zoom);

  if (curves->len == 0)
    {
      pp_canvas_say (canvas, _ (subject->nothing));
      return;
    }
  pp_canvas_set_frame (canvas, pp_canvas_usual_area (canvas), x, pp_range_pad (extent_of (curves, &x), 0.04));
  pp_canvas_axes (canvas, _ (subject->x_title), _ (subject->y_title));
  for (guint i = 0; i < curves->len; i++)
    {
      const Curve *curve = &g_array_index (curves, Curve, i);
      const PpPoint *points = (const PpPoint *) curve->points->data;

      names[i] = curve->legend;
      colors[i] = curve->color;
      pp_canvas_line (canvas, points, curve->points->len, pp_canvas_color (canvas, curve->color), 0.11);
      for (guint j = 0; j < curve->points->len; j++)
        {
          if (subject->dotted)
            pp_canvas_mark (canvas, points[j], PP_MARK_DOT, pp_canvas_color (canvas, curve->color));
          pp_canvas_spot (canvas, pp_spot_at (points[j]), "%s · %.4g: %.5g", curve->legend, points[j].x,
                          points[j].y);
        }
    }
  pp_canvas_legend (canvas, names, colors, curves->len);
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  g_autoptr (GArray) curves = collect_curves (plot->kind->curves, &(PpUnits){ 1, { plot->data } });

  for (guint i = 0; i < curves->len; i++)
    {
      const Curve *curve = &g_array_index (curves, Curve, i);

      for (guint j = 0; j < curve->points->len; j++)
        {
          pp_plot_begin_row (csv, plot);
          pp_csv_text (csv, curve->name);
          pp_csv_number (csv, g_array_index (curve->points, PpPoint, j).x);
          pp_csv_number (csv, g_array_index (curve->points, PpPoint, j).y);
          pp_csv_end_row (csv);
        }
    }
}

gboolean
pp_plot_has_curves (PpPlot plot)
{
  if (plot.kind->curves == NULL)
    return FALSE;

  PpUnits units = pp_plot_units (&plot);
  g_autoptr (GArray) curves = collect_curves (plot.kind->curves, &units);

  return curves->len > 0;
}

PpPlot
pp_plot_gamma (const PpRecord *record)
{
  static const PpPlotKind kind = { PP_SUBJECT_RECORD, draw, "fit,level,luminance_cd_m2", tabulate,
                                   .curves = &grays };

  return (PpPlot){ &kind, record };
}

PpPlot
pp_plot_spectrum (const PpRecord *record)
{
  static const PpPlotKind kind = { PP_SUBJECT_RECORD, draw, "pattern,nm,mw_per_sr_m2_nm", tabulate,
                                   .curves = &spectra };

  return (PpPlot){ &kind, record };
}

PpPlot
pp_plot_viewing_angle (const PpRecord *record)
{
  static const PpPlotKind kind = { PP_SUBJECT_RECORD, draw, "direction,degrees,contrast", tabulate,
                                   .curves = &angles };

  return (PpPlot){ &kind, record };
}

PpPlot
pp_plot_warm_up (const PpRecord *record)
{
  static const PpPlotKind kind = { PP_SUBJECT_RECORD, draw, "pattern,seconds,luminance_cd_m2", tabulate,
                                   .curves = &warm_up };

  return (PpPlot){ &kind, record };
}
