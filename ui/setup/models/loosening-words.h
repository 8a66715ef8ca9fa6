/* How one version of a model is looser than another, for the engineer to read. */
#pragma once

#include "core/model/model.h"

/* One line for each way; "" if there is none. */
char *pp_loosening_words_describe (const PpModel *before, const PpModel *after);
