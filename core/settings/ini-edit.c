#include "core/settings/ini-edit.h"

#include "core/base/error.h"
#include "core/text/text.h"

#include <stdlib.h>
#include <string.h>

#define NAME "text"

char *
pp_ini_edit_get_title (const PpIniGroup *group)
{
  return g_strjoin (" ", group->kind, group->name, NULL);
}

PpIniGroup *
pp_ini_edit_find_group (const PpIni *ini, const char *title)
{
  for (guint i = 0; i < ini->groups->len; i++)
    {
      g_autofree char *other = pp_ini_edit_get_title (ini->groups->pdata[i]);

      if (g_ascii_strcasecmp (other, title) == 0)
        return ini->groups->pdata[i];
    }
  return NULL;
}

/* Where a line starts, or the end of the text. */
static gssize
find_line (const GString *text, int line)
{
  const char *start = text->str;

  for (int i = 1; i < line && *start != '\0'; i++)
    start = strchr (start, '\n') + 1;
  return start - text->str;
}

static void
erase_lines (GString *text, int first, int last)
{
  g_string_erase (text, find_line (text, first), find_line (text, last + 1) - find_line (text, first));
}

static int
find_last_line (const PpIniGroup *group)
{
  guint count = group->entries->len;

  return count > 0 ? ((const PpIniEntry *) group->entries->pdata[count - 1])->line : group->line;
}

/* Also gives `text` the reader's line ends, so that both count lines alike. */
static PpIni *
parse (GString *text, GError **error)
{
  PpIni *ini = pp_ini_parse (NAME, text->str, error);

  if (ini != NULL)
    g_string_assign (text, ini->text);
  return ini;
}

static gboolean
reads_as (const char *line, const char *value)
{
  g_autofree char *text = g_strconcat ("[group]\n", line, NULL);
  g_autoptr (PpIni) ini = pp_ini_parse (NAME, text, NULL);
  const PpIniGroup *group = ini != NULL ? ini->groups->pdata[0] : NULL;

  return group != NULL && group->entries->len == 1
         && g_str_equal (((const PpIniEntry *) group->entries->pdata[0])->value, value);
}

/* What follows an entry's value, with the gap that sets it apart: "(assumed)", a note, both, or "". */
static char *
find_note (const GString *text, const PpIniEntry *entry, const char *new_value)
{
  const char *start = text->str + find_line (text, entry->line);
  g_autofree char *line = g_strndup (start, strcspn (start, "\n"));
  const char *note = strchr (line, '=') + 1;

  if (entry->assumed != NULL)
    return g_strconcat (" ", strcasestr (note, "(assumed"), NULL);
  /* One space before "# " starts a note after a number, but is part of a name such as "Line # 1". */
  if ((strpbrk (new_value, "#;") != NULL || note[strspn (note, " \t")] == '"')
      && strstr (note, entry->value) != NULL)
    note = strstr (note, entry->value) + strlen (entry->value);
  for (; *note != '\0'; note++)
    if (g_ascii_isspace (note[0]) && (note[1] == '#' || note[1] == ';') && note[2] == ' ')
      return g_strconcat ("  ", note + 1, NULL);
  return g_strdup ("");
}

static char *
format_line (const char *key, const char *value, const char *note, GError **error)
{
  g_autofree char *copy = g_strdup (value);
  const char *trimmed = pp_text_trim (copy);
  g_autofree char *plain = g_strdup_printf ("%s =%s%s%s\n", key, *trimmed != '\0' ? " " : "", trimmed, note);
  g_autofree char *quoted = g_strdup_printf ("%s = \"%s\"%s\n", key, trimmed, note);

  if (reads_as (plain, trimmed))
    return g_steal_pointer (&plain);
  if (reads_as (quoted, trimmed))
    return g_steal_pointer (&quoted);
  pp_fail (error, PP_ERROR_INPUT,
           "'%s' cannot hold this text. Keep it to one line, with no quotes around it and no (assumed).",
           key);
  return NULL;
}

gboolean
pp_ini_edit_set (GString *text, const char *title, const char *key, const char *value, GError **error)
{
  g_autoptr (PpIni) ini = parse (text, error);

  if (ini == NULL)
    return FALSE;

  PpIniGroup *group = pp_ini_edit_find_group (ini, title);
  const PpIniEntry *entry = key != NULL ? pp_ini_get_entry (group, key) : NULL;
  g_autofree char *note = entry != NULL && value != NULL ? find_note (text, entry, value) : g_strdup ("");
  g_autofree char *line =
    key != NULL && value != NULL ? format_line (key, value, note, error) : g_strdup ("");

  if (line == NULL)
    return FALSE;
  if (strpbrk (title, "]\r\n") != NULL && group == NULL)
    return pp_fail (error, PP_ERROR_INPUT, "A group's name must be one line, with no ']' in it.");
  if (entry != NULL)
    erase_lines (text, entry->line, entry->line);
  if (group != NULL)
    g_string_insert (text, find_line (text, entry != NULL ? entry->line : find_last_line (group) + 1), line);
  else if (key == NULL || value != NULL)
    g_string_append_printf (text, "%s[%s]\n%s",
                            text->len == 0 || g_str_has_suffix (text->str, "\n\n") ? "" : "\n", title, line);
  return TRUE;
}

gboolean
pp_ini_edit_remove_group (GString *text, const char *title, GError **error)
{
  g_autoptr (PpIni) ini = parse (text, error);
  const PpIniGroup *group = ini != NULL ? pp_ini_edit_find_group (ini, title) : NULL;

  if (group == NULL)
    return ini != NULL;

  int first = group->line;

  while (first > 1 && strchr ("#;", text->str[find_line (text, first - 1)]) != NULL)
    first--;
  if (first > 1 && text->str[find_line (text, first - 1)] == '\n')
    first--;
  erase_lines (text, first, find_last_line (group));
  return TRUE;
}

int
pp_ini_edit_take_line (GError *error, const char *path)
{
  if (!g_str_has_prefix (error->message, path) || error->message[strlen (path)] != ':')
    return 0;

  char *rest = NULL;
  int line = (int) strtol (error->message + strlen (path) + 1, &rest, 10);

  rest += strspn (rest, ": ");
  memmove (error->message, rest, strlen (rest) + 1);
  return line;
}
