/* A record with its own awkward value in every column of every table, whichever tables there are. */
#pragma once

#include "core/record/record.h"

PpRecord *synthetic_record (void);

/* Member by member. */
void assert_same_record (const PpRecord *read, const PpRecord *written);
