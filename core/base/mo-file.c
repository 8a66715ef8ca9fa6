/* The format is in the GNU gettext manual, "The Format of GNU MO Files". */
#include "core/base/mo-file.h"

#include <libintl.h>
#include <string.h>

#define MAGIC 0x950412de
#define COUNT_FIELD 8
#define ORIGINALS_FIELD 12
#define TRANSLATIONS_FIELD 16
#define LANGUAGE_LINE "\nLanguage: "

/* A number past the end reads as 0. */
static gsize
read_number (const char *file, gsize size, gsize offset)
{
  guint32 number = 0;

  if (offset + sizeof number <= size)
    memcpy (&number, file + offset, sizeof number);
  return number;
}

static const char *
read_text (const char *file, gsize size, gsize table_field, gsize index)
{
  gsize offset = read_number (file, size, read_number (file, size, table_field) + 8 * index + 4);

  return offset < size && g_utf8_validate (file + offset, -1, NULL) ? file + offset : "";
}

void
pp_mo_file_read (const char *path, PpMoFunc func, gpointer user_data)
{
  g_autofree char *file = NULL;
  gsize size = 0;

  if (!g_file_get_contents (path, &file, &size, NULL) || read_number (file, size, 0) != MAGIC)
    return;

  gsize count = MIN (read_number (file, size, COUNT_FIELD), size / 16);

  for (gsize i = 0; i < count; i++)
    func (read_text (file, size, ORIGINALS_FIELD, i), read_text (file, size, TRANSLATIONS_FIELD, i),
          user_data);
}

/* A catalog's header, which is the translation of "", names its language. */
char *
pp_mo_file_find_current (void)
{
  const char *field = strstr (gettext (""), LANGUAGE_LINE);

  if (field == NULL)
    return NULL;
  field += strlen (LANGUAGE_LINE);
  return g_strdup_printf ("%s/%.*s/LC_MESSAGES/%s.mo", bindtextdomain (textdomain (NULL), NULL),
                          (int) strcspn (field, "\n"), field, textdomain (NULL));
}
