/* ArgyllCMS's colorimeter correction matrix files, which DisplayCAL and colord use too. */
#pragma once

#include "core/color/correction.h"

/* Any of the texts may be NULL. */
typedef struct
{
  PpCorrection correction;
  char *description;
  char *instrument; /* the probe that it corrects */
  char *display;
  char *reference; /* the instrument that the probe was matched to */
  char *base_id;   /* which of the probe's own calibrations it builds on; NULL for the first */
} PpCcmx;

PpCcmx *pp_ccmx_load (const char *path, GError **error);
PpCcmx *pp_ccmx_parse (const char *name, const void *bytes, gsize size, GError **error);
void pp_ccmx_free (PpCcmx *self);

/* Writes the file whole or not at all. The format has no escapes, so in the texts a double quote becomes a
 * single one, and a line end a space. */
gboolean pp_ccmx_save (const PpCcmx *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpCcmx, pp_ccmx_free)
