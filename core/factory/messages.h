/* What the station and the factory's commands tell each other. Their JSON is made outside core/. */
#pragma once

#include "core/record/record.h"

/* A unit that is about to be tested. Any text but the serial may be NULL. */
typedef struct
{
  const char *serial;
  const char *model;
  const char *plan;
  const char *lot;
  const char *operator_name;
  const char *station;
  gboolean simulated;
} PpCandidate;

typedef struct
{
  gboolean refused;
  char *reason; /* may be NULL */
  char *model;  /* may be NULL */
} PpHookAnswer;

typedef struct
{
  char *(*write_candidate) (const PpCandidate *unit);
  gboolean (*read_answer) (const char *text, PpHookAnswer *answer, GError **error);
  char *(*write_result) (const PpRecord *record);
} PpHookCodec;

static inline void
pp_hook_answer_clear (PpHookAnswer *self)
{
  g_clear_pointer (&self->reason, g_free);
  g_clear_pointer (&self->model, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpHookAnswer, pp_hook_answer_clear)
