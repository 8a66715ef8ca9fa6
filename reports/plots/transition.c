/* The stored waveform of one transition, with time counted from its first threshold. */
#include "core/waveform/packed.h"
#include "core/waveform/response.h"
#include "reports/plots/trace.h"

#include <math.h>

/* NULL if no waveform of it is stored. */
static const PpTransition *
find_transition (const PpRecord *record, const PpPlot *plot)
{
  const GPtrArray *transitions = record->measurements->transitions;

  for (guint i = 0; i < transitions->len; i++)
    {
      const PpTransition *transition = transitions->pdata[i];

      if (transition->from_code == plot->from_code && transition->to_code == plot->to_code
          && transition->waveform != NULL)
        return transition;
    }
  return NULL;
}

static PpWaveform *
unpack (const PpTransition *transition)
{
  PpWaveform *waveform = transition != NULL ? pp_waveform_unpack (transition->waveform, NULL) : NULL;
  double start_s = waveform != NULL ? pp_response_time_step (waveform, PP_THRESHOLDS_10_90).start_s : NAN;

  if (waveform != NULL && isfinite (start_s))
    waveform->start_s -= start_s;
  return waveform;
}

/* The stored waveform is thinned out, so it only places the marks. The time is the one that was judged. */
static PpEdge
find_edge (const PpTransition *transition, const PpWaveform *waveform)
{
  if (waveform == NULL)
    return pp_edge_refused (PP_EDGE_NO_STEP);

  PpEdge edge = pp_response_time_step (waveform, PP_THRESHOLDS_10_90);

  edge.time_ms = transition->problem == NULL ? transition->time_ms : NAN;
  return edge;
}

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  PpUnits units = pp_plot_units (plot);
  PpTrace traces[PP_PLOT_MAX_UNITS] = { 0 };
  g_autoptr (GPtrArray) waveforms = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_waveform_free);
  g_autoptr (GPtrArray) edge_lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < units.count; i++)
    {
      const PpTransition *transition = find_transition (units.records[i], plot);
      PpWaveform *waveform = unpack (transition);
      GArray *edges = g_array_new (FALSE, FALSE, sizeof (PpEdge));
      PpEdge edge = find_edge (transition, waveform);

      traces[i] = (PpTrace){ waveform, g_array_append_val (edges, edge), PP_THRESHOLDS_10_90 };
      g_ptr_array_add (edge_lists, edges);
      if (waveform != NULL)
        g_ptr_array_add (waveforms, waveform);
      g_ptr_array_add (
        names, isfinite (edge.time_ms)
                 ? g_strdup_printf ("%s, %s ms", units.names[i], pp_number_fixed (edge.time_ms, 2).text)
                 : g_strdup_printf ("%s, %s", units.names[i], _ ("not timed")));
    }
  pp_trace_draw_all (canvas, traces, (const char *const *) names->pdata, units.count, plot->zoom);
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  g_autoptr (PpWaveform) waveform = unpack (find_transition (plot->data, plot));

  pp_trace_tabulate (csv, plot, waveform);
}

PpPlot
pp_plot_transition (const PpRecord *record, int from_code, int to_code)
{
  static const PpPlotKind kind = { PP_SUBJECT_RECORD, draw, PP_TRACE_HEADINGS, tabulate };

  return (PpPlot){ &kind, record, from_code, to_code };
}
