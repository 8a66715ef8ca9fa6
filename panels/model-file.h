/* Reads and checks a model file. Every mistake is refused with its file, line and cause. */
#pragma once

#include "core/model/model.h"
#include "core/text/ini.h"

PpModel *pp_model_file_load (const char *path, GError **error);
PpModel *pp_model_file_read (PpIni *ini, GError **error);
