#include "core/sequencer/guided/zero.h"

#include "core/sequencer/prepare/zeroing.h"

GPtrArray *
pp_zeroing_run (PpBench *bench, PpStore *store, const char *name, const PpObserver *observer,
                GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) probes = g_ptr_array_new ();
  g_auto (PpRun) run = { 0 };

  if (name != NULL && pp_bench_probe_named (bench, name, error) == NULL)
    return NULL;
  for (guint i = 0; i < bench->probes->len; i++)
    {
      PpProbe *probe = bench->probes->pdata[i];

      if (probe->instrument->class->meter->start_zero != NULL
          && (name == NULL || g_str_equal (name, probe->name)))
        g_ptr_array_add (probes, probe);
    }
  pp_run_init (&run, bench, store, NULL, observer, cancellable);
  if (probes->len == 0)
    pp_fail (error, PP_ERROR_INPUT, "%s has no zero calibration that the station can start.",
             name != NULL ? "That meter" : "This bench");
  else if (pp_zeroing_force (&run, probes))
    return g_steal_pointer (&probes);
  else
    pp_run_explain (&run, error);
  return NULL;
}
