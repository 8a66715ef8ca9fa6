/* Tests one unit: model and plan to requests, requests to readings, readings to items, items to a stored
 * record. */
#pragma once

#include "core/bench/bench.h"
#include "core/model/plan.h"
#include "core/record/record.h"
#include "core/store/store.h"

typedef struct
{
  const PpModel *model;
  const PpPlan *plan;
  const char *serial;
  const char *lot;                /* may be NULL */
  const char *operator_name;      /* may be NULL */
  gboolean stop_at_first_failure; /* the unit is then FAIL, and the items still to come are NOT_MEASURED */
} PpOrder;

typedef enum
{
  PP_PROMPT_OTHER,
  PP_PROMPT_COVER, /* a probe, for its zero calibration */
  PP_PROMPT_UNCOVER,
  PP_PROMPT_STRIPES, /* select them on the generator */
} PpPromptKind;

typedef enum
{
  PP_POWER_ON,
  PP_POWER_OFF,     /* the unit can be unplugged */
  PP_POWER_UNKNOWN, /* switching off failed */
} PpPowerState;

typedef struct
{
  const char *text; /* "Put probe 'hand' on the white marker (point 2 of 9)." */
  gboolean has_point;
  PpPoint point;
  PpPromptKind kind;
  const char *probe; /* the name of the one to cover or uncover */
} PpPrompt;

/* Called on the sequencer's thread. What they are given is valid only during the call. Any may be NULL. */
typedef struct
{
  void (*progress) (double fraction, const char *step, gpointer user_data);
  /* First for every planned item, in order, with no value and no reason; again when it has been measured. */
  void (*item) (const PpItem *item, gpointer user_data);
  /* Blocks until the operator goes on. FALSE stops the run. */
  gboolean (*prompt) (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data);
  gpointer user_data;
  /* As each reading of a still pattern ends, with its result or its problem. */
  void (*reading) (const PpReading *reading, gpointer user_data);
  /* Only on a bench whose supply feeds the panel. */
  void (*power) (PpPowerState state, gpointer user_data);
} PpObserver;

/* Blocks until the run is over and stored. Faults of the bench, and a cancellation, end in a record that says
 * so. NULL means that the store could not be written: then no test starts, or its verdict must not be shown.
 */
PpRecord *pp_sequencer_run (PpBench *bench, PpStore *store, const PpOrder *order, const PpObserver *observer,
                            GCancellable *cancellable, GError **error);

/* The same without storing the run, for a unit that is not production. Never NULL. */
PpRecord *pp_sequencer_measure (PpBench *bench, PpStore *store, const PpOrder *order,
                                const PpObserver *observer, GCancellable *cancellable);
