#include "core/text/ini.h"

#include "core/text/text.h"

#include <string.h>

#define MAX_BYTES PP_MIB (1)
#define MAX_GROUPS 2000
#define MAX_ENTRIES 2000

static void
free_entry (gpointer data)
{
  PpIniEntry *entry = data;

  g_free (entry->key);
  g_free (entry->value);
  g_free (entry->assumed);
  g_free (entry);
}

static void
free_group (gpointer data)
{
  PpIniGroup *group = data;

  g_free (group->kind);
  g_free (group->name);
  g_ptr_array_unref (group->entries);
  g_ptr_array_unref (group->known_keys);
  g_free (group);
}

void
pp_ini_free (PpIni *self)
{
  if (self == NULL)
    return;
  g_ptr_array_unref (self->groups);
  g_free (self->text);
  g_free (self->path);
  g_free (self);
}

static char *
normalize (const char *name, gssize length)
{
  return g_strdelimit (g_ascii_strdown (name, length), "_", '-');
}

char *
pp_ini_normalize (const char *name)
{
  return normalize (name, -1);
}

const PpIniEntry *
pp_ini_find_entry (const PpIniGroup *group, const char *key)
{
  g_autofree char *normal = pp_ini_normalize (key);

  for (guint i = 0; i < group->entries->len; i++)
    {
      const PpIniEntry *entry = group->entries->pdata[i];

      if (g_str_equal (entry->key, normal))
        return entry;
    }
  return NULL;
}

static gboolean
is_comment_or_empty (const char *text)
{
  text += strspn (text, " \t");
  return *text == '\0' || *text == '#' || *text == ';';
}

/* The first `closer` that has at most a comment after it. */
static char *
find_closer (char *text, char closer)
{
  char *found = strchr (text, closer);

  while (found != NULL && !is_comment_or_empty (found + 1))
    found = strchr (found + 1, closer);
  return found;
}

static gboolean
add_group (PpIni *self, char *text, int line, GError **error)
{
  char *end = find_closer (text, ']');

  if (end == NULL)
    return pp_text_fail (self->path, line, error, "A group's line must end in ']'.");
  *end = '\0';

  char *title = pp_text_trim (text + 1);
  gsize kind_length = strcspn (title, " \t");
  const char *name = pp_text_trim (title + kind_length);

  if (kind_length == 0)
    return pp_text_fail (self->path, line, error, "The group has no name.");
  if (self->groups->len == MAX_GROUPS)
    return pp_text_fail (self->path, line, error, "A file can have at most %d groups.", MAX_GROUPS);

  PpIniGroup *group = g_new0 (PpIniGroup, 1);

  group->kind = normalize (title, (gssize) kind_length);
  group->name = *name != '\0' ? g_strdup (name) : NULL;
  group->line = line;
  group->path = self->path;
  group->entries = g_ptr_array_new_with_free_func (free_entry);
  group->known_keys = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_ptr_array_add (self->groups, group);
  for (guint i = 0; i + 1 < self->groups->len; i++)
    {
      const PpIniGroup *other = self->groups->pdata[i];

      if (g_str_equal (other->kind, group->kind)
          && g_ascii_strcasecmp (other->name != NULL ? other->name : "", name) == 0)
        return pp_text_fail (self->path, line, error, "[%s] is already on line %d. Keep one of them.", title,
                             other->line);
    }
  return TRUE;
}

/* Cuts a closing "(assumed)" or "(assumed: reason)" from the value, and returns the reason. */
static char *
take_assumption (char *value)
{
  char *start = strcasestr (value, "(assumed");
  char *end = start != NULL ? find_closer (start, ')') : NULL;

  if (end == NULL)
    return NULL;

  char *reason = start + strlen ("(assumed");

  reason += strspn (reason, " ");
  if (reason != end && *reason++ != ':')
    return NULL;
  *start = *end = '\0';
  return g_strdup (pp_text_trim (reason));
}

static char *
unquote (char *value)
{
  char *end = *value == '"' ? strchr (value + 1, '"') : NULL;

  if (end == NULL || !is_comment_or_empty (end + 1))
    return value;
  *end = '\0';
  return value + 1;
}

/* "Line #1" and "Line # 1" are names, but after a wider gap, "# " starts a note. Quotes protect both. */
static char *
cut_spaced_note (char *value)
{
  char *unquoted = unquote (value);

  if (unquoted != value || *value == '\0' || strcasestr (value, "(assumed") != NULL)
    return unquoted;
  for (char *c = value + 1; *c != '\0'; c++)
    if ((*c == '\t' || (*c == ' ' && c[-1] == ' ')) && (c[1] == '#' || c[1] == ';') && c[2] == ' ')
      c[1] = '\0';
  return value;
}

static gboolean
add_entry (PpIni *self, char *text, int line, GError **error)
{
  char *equals = strchr (text, '=');

  if (equals == NULL || equals == text)
    return pp_text_fail (self->path, line, error,
                         "Expected 'key = value', a [group] or a # comment, but found '%s'.", text);
  if (self->groups->len == 0)
    return pp_text_fail (self->path, line, error, "'%s' must come after a [group] line.", text);
  *equals = '\0';

  PpIniGroup *group = self->groups->pdata[self->groups->len - 1];
  g_autofree char *key = pp_ini_normalize (pp_text_trim (text));
  const PpIniEntry *earlier = pp_ini_find_entry (group, key);

  if (earlier != NULL)
    return pp_text_fail (self->path, line, error, "'%s' is already set on line %d. Keep one of them.", key,
                         earlier->line);
  if (group->entries->len == MAX_ENTRIES)
    return pp_text_fail (self->path, line, error, "A group can have at most %d keys.", MAX_ENTRIES);

  PpIniEntry *entry = g_new0 (PpIniEntry, 1);
  char *value = cut_spaced_note (pp_text_trim (equals + 1));

  entry->key = g_steal_pointer (&key);
  entry->assumed = take_assumption (value);
  entry->value = g_strdup (unquote (pp_text_trim (value)));
  entry->line = line;
  g_ptr_array_add (group->entries, entry);
  return TRUE;
}

static gboolean
add_line (PpIni *self, char *text, int line, GError **error)
{
  if (is_comment_or_empty (text))
    return TRUE;
  if (strstr (text, PP_TEXT_UNREADABLE) != NULL)
    return pp_text_fail (self->path, line, error,
                         "The line is in an encoding that cannot be told. Save the file as UTF-8.");
  return *text == '[' ? add_group (self, text, line, error) : add_entry (self, text, line, error);
}

/* Takes the text, which is NULL if it could not be read. */
static PpIni *
parse_decoded (const char *path, char *text, GError **error)
{
  if (text == NULL)
    return NULL;

  g_autoptr (PpIni) self = g_new0 (PpIni, 1);
  g_autofree char *copy = g_strdup (text);
  char *rest = copy;

  self->path = g_strdup (path);
  self->text = text;
  self->groups = g_ptr_array_new_with_free_func (free_group);
  for (int line = 1; rest != NULL; line++)
    if (!add_line (self, pp_text_trim (strsep (&rest, "\n")), line, error))
      return NULL;
  return g_steal_pointer (&self);
}

PpIni *
pp_ini_load (const char *path, GError **error)
{
  return parse_decoded (path, pp_text_load (path, MAX_BYTES, error), error);
}

PpIni *
pp_ini_parse_bytes (const char *path, const void *bytes, gsize size, GError **error)
{
  return parse_decoded (path, pp_text_decode (path, bytes, size, MAX_BYTES, error), error);
}

PpIni *
pp_ini_parse (const char *path, const char *text, GError **error)
{
  return pp_ini_parse_bytes (path, text, strlen (text), error);
}

PpIniGroup *
pp_ini_find_group (const PpIni *self, const char *kind)
{
  for (guint i = 0; i < self->groups->len; i++)
    {
      PpIniGroup *group = self->groups->pdata[i];

      if (g_str_equal (group->kind, kind))
        return group;
    }
  return NULL;
}
