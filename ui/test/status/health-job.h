/* Connects the station's instruments, and notes how each one answered. It also puts off power that was left
 * on, and then its "message" is a sentence that says so. */
#pragma once

#include "ui/workplace/job.h"

typedef struct
{
  char *title;    /* "Meter 'center'" */
  char *identity; /* as it gave it, or its driver's name */
  char *problem;  /* cause and remedy, or NULL */
} PpHealth;

/* With `anew` it also asks those that are connected. */
PpJob *pp_health_job_new (gboolean anew);

/* PpHealth, once the job has finished with no error. */
GPtrArray *pp_health_job_get_list (PpJob *job);
