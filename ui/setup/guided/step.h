/* What the guided steps have in common, as jobs for the station's thread. */
#pragma once

#include "core/sequencer/guided/teaching.h"
#include "ui/workplace/job.h"

/* A job's data. It owns its members. */
typedef struct
{
  PpModel *model;
  char *who;               /* for the change log */
  char *probe, *reference; /* NULL for all, and for the one at the center */
  char *path;
  double valid_hours;

  /* The answer to a prompt of the stage's, set before pp_job_go_on. */
  PpJog jog;
  double jog_x_mm, jog_y_mm;

  const PpObserver *observer; /* while it runs */
} PpStepOrder;

typedef enum
{
  PP_STEP_GOOD,
  PP_STEP_BAD,
  PP_STEP_STAGE_POSITION, /* the prompt that follows takes jogs */
} PpStepNoteKind;

/* A job's message. */
typedef struct
{
  PpStepNoteKind kind;
  char *title, *text;
} PpStepNote;

void pp_step_order_free (gpointer self);

/* `title` may be NULL. */
void pp_step_send_note (PpJob *job, PpStepNoteKind kind, const char *title, const char *text);

PpBench *pp_step_get_bench (const PpJobContext *context, const PpStepOrder *order);
PpScope pp_step_get_scope (const PpJobContext *context, const PpStepOrder *order);

/* What a step will store is not known before it has run, so it cannot be logged first. The step checks that
 * the log can be written, and logs afterward. */
gboolean pp_step_check_log (const PpStepOrder *order, GError **error);
gboolean pp_step_log_change (const PpJobContext *context, const PpStepOrder *order, const char *what,
                             const char *old_value, const char *new_value, GError **error);

/* In local time, to the minute. */
char *pp_step_format_time (GDateTime *time);
