#include "core/sequencer/scope.h"

PpScope
pp_scope_of (const PpBench *bench, const PpModel *model)
{
  return (PpScope){ bench->name, model != NULL ? model->name : "", bench->simulated };
}
