/* The guided steps, as jobs for the station's thread. Those that store something also log it. */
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

gboolean pp_step_check_instruments (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_zero (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_match_probes (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_import_correction (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_remove_corrections (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_measure_backlight (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_teach_stage (const PpJobContext *context, gpointer order, GError **error);

/* In local time, to the minute. */
char *pp_step_format_time (GDateTime *time);
