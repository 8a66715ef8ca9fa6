#include "core/color/files/ccmx.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/color/files/cgats.h"
#include "core/text/text.h"

#define MAX_BYTES PP_MIB (1)
#define MAX_TEXT_CHARACTERS 200

void
pp_ccmx_free (PpCcmx *self)
{
  if (self == NULL)
    return;
  g_free (self->description);
  g_free (self->instrument);
  g_free (self->display);
  g_free (self->reference);
  g_free (self->base_id);
  g_free (self);
}

static gboolean
read_matrix (const PpCgats *cgats, const char *name, PpCorrection *correction, GError **error)
{
  if (g_ascii_strcasecmp (pp_cgats_get_type (cgats), "CCMX") != 0)
    return pp_text_fail (name, 0, error, "This is not a correction matrix: it starts with '%s', not CCMX.",
                         pp_cgats_get_type (cgats));
  if (pp_cgats_count_rows (cgats) != 3)
    return pp_text_fail (name, 0, error, "The matrix has %d rows, not 3.", pp_cgats_count_rows (cgats));
  for (int row = 0; row < 3; row++)
    {
      PpXyz weights;

      if (!pp_cgats_get_xyz (cgats, row, &weights, error))
        return FALSE;
      correction->m[row][0] = weights.X;
      correction->m[row][1] = weights.Y;
      correction->m[row][2] = weights.Z;
    }
  return pp_correction_is_usable (correction)
         || pp_text_fail (name, 0, error,
                          "The matrix cannot be a correction: it would merge or mirror colors.");
}

/* Takes the text, which is NULL if it could not be read. */
static PpCcmx *
parse_decoded (const char *name, char *taken, GError **error)
{
  g_autofree char *text = taken;
  g_autoptr (PpCgats) cgats = text != NULL ? pp_cgats_parse (name, text, error) : NULL;
  g_autoptr (PpCcmx) self = g_new0 (PpCcmx, 1);

  if (cgats == NULL || !read_matrix (cgats, name, &self->correction, error))
    return NULL;
  self->description = g_strdup (pp_cgats_get_property (cgats, "DESCRIPTOR"));
  self->instrument = g_strdup (pp_cgats_get_property (cgats, "INSTRUMENT"));
  self->display = g_strdup (pp_cgats_get_property (cgats, "DISPLAY"));
  self->reference = g_strdup (pp_cgats_get_property (cgats, "REFERENCE"));
  self->base_id = g_strdup (pp_cgats_get_property (cgats, "DISPLAY_TYPE_BASE_ID"));
  return g_steal_pointer (&self);
}

PpCcmx *
pp_ccmx_load (const char *path, GError **error)
{
  return parse_decoded (path, pp_text_load (path, MAX_BYTES, error), error);
}

PpCcmx *
pp_ccmx_parse (const char *name, const void *bytes, gsize size, GError **error)
{
  return parse_decoded (name, pp_text_decode (name, bytes, size, MAX_BYTES, error), error);
}

/* ArgyllCMS refuses a file with no instrument or display, so none is left out. */
static void
append_property (GString *text, const char *key, const char *value)
{
  g_autofree char *safe = g_utf8_make_valid (value != NULL && *value != '\0' ? value : "Unknown", -1);

  if (g_utf8_strlen (safe, -1) > MAX_TEXT_CHARACTERS)
    *g_utf8_offset_to_pointer (safe, MAX_TEXT_CHARACTERS) = '\0';
  for (char *c = safe; *c != '\0'; c++)
    if (*c == '"' || g_ascii_iscntrl (*c))
      *c = *c == '"' ? '\'' : ' ';
  g_string_append_printf (text, "%s \"%s\"\n", key, safe);
}

gboolean
pp_ccmx_save (const PpCcmx *self, const char *path, GError **error)
{
  g_autoptr (GString) text = g_string_new ("CCMX   \n\n");
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *created = g_date_time_format_iso8601 (now);
  g_autoptr (GError) cause = NULL;

  append_property (text, "DESCRIPTOR", self->description);
  append_property (text, "INSTRUMENT", self->instrument);
  append_property (text, "DISPLAY", self->display);
  append_property (text, "DISPLAY_TYPE_BASE_ID", self->base_id != NULL ? self->base_id : "1");
  append_property (text, "REFERENCE", self->reference);
  append_property (text, "ORIGINATOR", "Panelproof " PP_VERSION);
  append_property (text, "CREATED", created);
  append_property (text, "COLOR_REP", "XYZ");
  g_string_append (text, "\nNUMBER_OF_FIELDS 3\nBEGIN_DATA_FORMAT\nXYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\n"
                         "\nNUMBER_OF_SETS 3\nBEGIN_DATA\n");
  for (int i = 0; i < 9; i++)
    g_string_append_printf (text, "%s%c", pp_number_fixed (self->correction.m[i / 3][i % 3], 9).text,
                            i % 3 == 2 ? '\n' : ' ');
  g_string_append (text, "END_DATA\n");
  if (!g_file_set_contents_full (path, text->str, (gssize) text->len,
                                 G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, 0666, &cause))
    return pp_fail (error, PP_ERROR_OUTPUT, "The correction could not be saved. %s.", cause->message);
  return TRUE;
}
