#include "core/base/phrase.h"
#include "reports/plots/canvas.h"

#include <math.h>

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  const GPtrArray *spans = ((const PpRecord *) plot->data)->timeline;
  const char *const names[] = { [PP_SPAN_SETUP] = _ ("Set-up"),      [PP_SPAN_PATTERN] = _ ("Pattern"),
                                [PP_SPAN_SETTLING] = _ ("Settling"), [PP_SPAN_READING] = _ ("Reading"),
                                [PP_SPAN_CAPTURE] = _ ("Capture"),   [PP_SPAN_MOTION] = _ ("Motion"),
                                [PP_SPAN_ANALYSIS] = _ ("Analysis") };
  PpRange whole = { 0, 0 };

  if (spans->len == 0)
    {
      pp_canvas_say (canvas, _ ("No timeline was kept"));
      return;
    }
  for (guint i = 0; i < spans->len; i++)
    whole =
      pp_range_add (whole, ((PpSpan *) spans->pdata[i])->start_s + ((PpSpan *) spans->pdata[i])->duration_s);
  pp_canvas_set_rows (canvas, names, G_N_ELEMENTS (names), pp_canvas_zoom (canvas, whole, plot->zoom),
                      _ ("Time, s"));

  double thinnest_s =
    0.08 * canvas->em * (canvas->x.high - canvas->x.low) / (canvas->frame.right - canvas->frame.left);

  for (guint i = 0; i < spans->len; i++)
    {
      const PpSpan *span = spans->pdata[i];
      PpRect bar = { span->start_s, span->kind + 0.15,
                     span->start_s + fmax (span->duration_s - thinnest_s, thinnest_s), span->kind + 0.85 };
      g_autofree char *text = canvas->map != NULL ? pp_phrase_translate (span->text) : g_strdup ("");

      pp_canvas_fill_box (canvas, bar, canvas->palette->accent);
      pp_canvas_spot (canvas, (PpSpot){ .area = bar }, _ ("%s: %s ms, from %s s"), text,
                      pp_number_fixed (1000 * span->duration_s, 1).text,
                      pp_number_fixed (span->start_s, 3).text);
    }
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  const GPtrArray *spans = ((const PpRecord *) plot->data)->timeline;

  for (guint i = 0; i < spans->len; i++)
    {
      const PpSpan *span = spans->pdata[i];

      pp_plot_begin_row (csv, plot);
      pp_csv_word (csv, pp_span_kind_names[span->kind]);
      pp_csv_numbers (csv, (double[]){ span->start_s, span->duration_s }, 2);
      pp_csv_text (csv, span->text);
      pp_csv_end_row (csv);
    }
}

PpPlot
pp_plot_timeline (const PpRecord *record)
{
  static const PpPlotKind kind = { PP_SUBJECT_RECORD, draw,          "kind,start_s,duration_s,text",
                                   tabulate,          .tiled = TRUE, .stacked = TRUE };

  return (PpPlot){ &kind, record };
}
