/* Reads a plan file. The plan is named after the file. */
#pragma once

#include "core/model/plan.h"
#include "core/text/ini.h"

PpPlan *pp_plan_file_load (const char *path, GError **error);
PpPlan *pp_plan_file_read (PpIni *ini, GError **error);
