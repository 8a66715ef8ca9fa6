/* A conoscope's exported table of contrast by angle. */
#pragma once

#include "core/record/measurements.h"

/* Answers the requests for curves to the left, right, up and down. One that the table lacks gets a problem.
 * After a failure nothing has been answered. */
gboolean pp_conoscope_read (const char *path, PpMeasurements *measurements, GError **error);

/* The table in a folder that is named after a serial, with the ending .csv, .txt or .tsv. */
char *pp_conoscope_find (const char *folder, const char *serial, GError **error);
