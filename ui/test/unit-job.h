/* The test of one unit, as a job for the station's thread. */
#pragma once

#include "ui/workplace/workplace.h"

/* With the workplace's present model and plan. */
PpJob *pp_unit_job_new (PpWorkplace *workplace, const char *serial, const char *lot,
                        const char *operator_name);

/* Once the job has finished with no error. */
PpRecord *pp_unit_job_get_record (PpJob *job);
