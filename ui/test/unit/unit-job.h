/* The test of one unit, as a job for the station's thread. Once the unit is admitted, the job's "message" is
 * a PpAdmission. */
#pragma once

#include "core/factory/factory.h"
#include "ui/workplace/workplace.h"

typedef struct
{
  PpModel *model; /* the workplace's, unless the before-command named another */
  gboolean is_retest;
} PpAdmission;

typedef enum
{
  PP_UNIT_NOT_STORED, /* the store is at fault */
  PP_UNIT_REFUSED,    /* or stopped, before its test began */
  PP_UNIT_UNANSWERED, /* the before-command is at fault */
} PpUnitTrouble;

/* With the workplace's present model, plan and settings. */
PpJob *pp_unit_job_new (PpWorkplace *workplace, PpFactory *factory, const char *serial, const char *lot,
                        const char *operator_name);

/* Once the job has finished: the first with no error, the second with one. */
PpRecord *pp_unit_job_get_record (PpJob *job);
PpUnitTrouble pp_unit_job_get_trouble (PpJob *job);
