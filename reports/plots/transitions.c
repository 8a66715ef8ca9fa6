#include "core/base/phrase.h"
#include "reports/plots/canvas.h"

#include <math.h>

/* Of the usual size. Figures that would be smaller are left out, and the shades remain. */
#define SMALLEST_FIGURES 0.45

typedef struct
{
  GArray *levels; /* int, rising */
  double slowest_ms;
  double text_size;
} Matrix;

static double
time_of (const PpTransition *transition)
{
  return transition->done && transition->problem == NULL && isfinite (transition->time_ms)
           ? transition->time_ms
           : NAN;
}

/* Where the level is, or where it belongs. */
static guint
index_of (const GArray *levels, int code)
{
  guint index = 0;

  while (index < levels->len && g_array_index (levels, int, index) < code)
    index++;
  return index;
}

static void
add_level (GArray *levels, int code)
{
  guint index = index_of (levels, code);

  if (index == levels->len || g_array_index (levels, int, index) != code)
    g_array_insert_val (levels, index, code);
}

static void
draw_cell (PpCanvas *canvas, const Matrix *matrix, const PpTransition *transition)
{
  const PpPalette *palette = canvas->palette;
  double column = index_of (matrix->levels, transition->to_code);
  double row = index_of (matrix->levels, transition->from_code);
  double time_ms = time_of (transition);
  g_autofree char *problem = transition->problem != NULL ? pp_phrase_translate (transition->problem) : NULL;
  double share = fmin (fmax (time_ms / matrix->slowest_ms, 0), 1);
  PpLabelStyle style = pp_canvas_label_style (canvas, palette->ink);
  /* The shades stop short of the middle tones, on which neither ink nor paper would read well. */
  PpColor shade = pp_palette_mix (palette->paper, palette->accent, 0.06 + 0.46 * share * share);

  if (time_ms == matrix->slowest_ms)
    {
      shade = palette->accent;
      style.color = palette->paper;
    }
  style.size = matrix->text_size;
  pp_canvas_fill_box (canvas, (PpRect){ column + 0.03, row + 0.03, column + 0.97, row + 0.97 }, shade);
  pp_canvas_spot (
    canvas,
    (PpSpot){ NULL, { column, row, column + 1, row + 1 }, TRUE, transition->from_code, transition->to_code },
    "%d → %d: %s%s", transition->from_code, transition->to_code,
    isfinite (time_ms) ? pp_number_fixed (time_ms, 2).text
    : problem != NULL  ? problem
                       : _ ("not timed"),
    isfinite (time_ms) ? " ms" : "");
  if (style.size >= SMALLEST_FIGURES * canvas->em)
    pp_canvas_label (canvas, pp_canvas_place_of (canvas, (PpPoint){ column + 0.5, row + 0.5 }), style,
                     isnan (time_ms) ? "—" : pp_number_fixed (time_ms, time_ms < 99.95 ? 1 : 0).text);
}

static void
draw_headings (PpCanvas *canvas, const Matrix *matrix)
{
  const PpRect *frame = &canvas->frame;
  double em = canvas->em;
  PpLabelStyle style = pp_canvas_label_style (canvas, canvas->palette->muted);
  guint stride = (guint) ceil (SMALLEST_FIGURES * em / matrix->text_size);

  pp_canvas_label (canvas, (PpPoint){ (frame->left + frame->right) / 2, 0.6 * em }, style, _ ("to level"));
  pp_canvas_turned_label (canvas, (PpPoint){ 0.6 * em, (frame->top + frame->bottom) / 2 }, style,
                          _ ("from level"));
  style.size = MIN (em, matrix->text_size * stride);
  for (guint i = 0; i < matrix->levels->len; i += stride)
    {
      PpNumberText code = pp_number_short (g_array_index (matrix->levels, int, i));
      PpPoint middle = pp_canvas_place_of (canvas, (PpPoint){ i + 0.5, i + 0.5 });

      style.anchor_x = 0.5;
      pp_canvas_label (canvas, (PpPoint){ middle.x, frame->top - 0.7 * em }, style, code.text);
      style.anchor_x = 1;
      pp_canvas_label (canvas, (PpPoint){ frame->left - 0.3 * em, middle.y }, style, code.text);
    }
}

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  const GPtrArray *transitions = ((const PpRecord *) plot->data)->measurements->transitions;
  g_autoptr (GArray) levels = g_array_new (FALSE, FALSE, sizeof (int));
  Matrix matrix = { levels, NAN };
  PpRect area = { 4 * canvas->em, 2.6 * canvas->em, canvas->width, canvas->height };

  for (guint i = 0; i < transitions->len; i++)
    {
      const PpTransition *transition = transitions->pdata[i];

      add_level (levels, transition->from_code);
      add_level (levels, transition->to_code);
      matrix.slowest_ms = fmax (matrix.slowest_ms, time_of (transition));
    }
  if (isnan (matrix.slowest_ms))
    {
      pp_canvas_say (canvas, _ ("No transition was timed"));
      return;
    }
  matrix.text_size =
    MIN (canvas->em, MIN ((area.right - area.left) / 2.8, (area.bottom - area.top) / 1.3) / levels->len);
  pp_canvas_set_frame (canvas, area, (PpRange){ 0, levels->len }, (PpRange){ levels->len, 0 });
  draw_headings (canvas, &matrix);
  for (guint i = 0; i < transitions->len; i++)
    draw_cell (canvas, &matrix, transitions->pdata[i]);
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  const GPtrArray *transitions = ((const PpRecord *) plot->data)->measurements->transitions;

  for (guint i = 0; i < transitions->len; i++)
    {
      const PpTransition *transition = transitions->pdata[i];
      double time_ms = time_of (transition);

      pp_plot_begin_row (csv, plot);
      pp_csv_numbers (csv,
                      (double[]){ transition->from_code, transition->to_code, time_ms,
                                  isnan (time_ms) ? NAN : transition->overshoot_percent },
                      4);
      pp_csv_text (csv, transition->problem);
      pp_csv_end_row (csv);
    }
}

PpPlot
pp_plot_transitions (const PpRecord *record)
{
  static const PpPlotKind kind = { PP_SUBJECT_RECORD, draw, "from,to,time_ms,overshoot_percent,problem",
                                   tabulate, .tiled = TRUE };

  return (PpPlot){ &kind, record };
}
