/* The unseen operator of a virtual bench, who does at once what each prompt asks. */
#pragma once

#include "core/sequencer/guided/teaching.h"
#include "instruments/virtual/virtual-bench.h"

typedef struct
{
  PpVirtualBench *bench;
  PpObserver watcher; /* is told of all but the prompts */
  PpObserver own;
} PpVirtualOperator;

/* The observer to run with, which lasts as long as `self`. With no bench it is `watcher`, which may be NULL.
 */
const PpObserver *pp_virtual_operator_attend (PpVirtualOperator *self, PpVirtualBench *bench,
                                              const PpObserver *watcher);

/* A PpJogFunc, for a run with that observer. */
PpJog pp_virtual_operator_jog (const PpPrompt *prompt, PpStagePosition *position, GCancellable *cancellable,
                               gpointer user_data);
