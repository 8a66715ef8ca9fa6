/* The part of patch.h that loads a file, in whichever form it is. */
#include "core/color/patch.h"

#include "core/color/files/cgats.h"
#include "core/color/files/patch-table.h"
#include "core/color/files/ti3.h"
#include "core/text/text.h"

#define MAX_BYTES PP_MIB (64)

/* Takes the text, which is NULL if it could not be read. */
static PpPatchSet *
parse_decoded (const char *name, char *taken, GError **error)
{
  g_autofree char *text = taken;
  g_autoptr (PpPatchSet) set = pp_patch_set_new ();

  if (text == NULL
      || !(pp_cgats_is_cgats (text) ? pp_ti3_read (name, text, set, error)
                                    : pp_patch_table_read (name, text, set, error)))
    return NULL;
  return g_steal_pointer (&set);
}

PpPatchSet *
pp_patch_set_load (const char *path, GError **error)
{
  return parse_decoded (path, pp_text_load (path, MAX_BYTES, error), error);
}

PpPatchSet *
pp_patch_set_parse (const char *name, const void *bytes, gsize size, GError **error)
{
  return parse_decoded (name, pp_text_decode (name, bytes, size, MAX_BYTES, error), error);
}
