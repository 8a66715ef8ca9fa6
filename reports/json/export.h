/* Writes {"results": [...]} one record at a time, so that memory does not grow with their number. */
#pragma once

#include "core/record/record.h"

typedef struct PpJsonExport PpJsonExport;

/* `path` is as for pp_output_open. Nothing is replaced until pp_json_export_finish succeeds. */
PpJsonExport *pp_json_export_open (const char *path, GError **error);
gboolean pp_json_export_add (PpJsonExport *self, const PpRecord *record, GError **error);
gboolean pp_json_export_finish (PpJsonExport *self, GError **error);
void pp_json_export_free (PpJsonExport *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpJsonExport, pp_json_export_free)
