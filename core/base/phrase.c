#include "core/base/phrase.h"

#include "core/base/mo-file.h"

#include <string.h>

#define CONVERSION "%(?:([0-9]+)\\$)?[-+ #0-9.*]*(?:hh?|ll?|z)?([a-zA-Z%])"
#define MAX_ARGUMENTS 16
#define MAX_BYTES 4096

/* Phrases with fewer letters of their own, such as "%s to %s", count only where they are the whole text. */
#define DISTINCT_BYTES 16

typedef struct
{
  GStrv literals; /* the English around the conversions: one more than there are arguments */
  char *kinds;    /* each conversion's letter */
  char *translation;
  gsize literal_bytes;
} Phrase;

struct PpPhrasebook
{
  GRegex *conversion;
  GPtrArray *phrases; /* the longest first */
};

typedef struct
{
  const char *start, *end;
} Span;

static void
phrase_free (gpointer data)
{
  Phrase *self = data;

  g_strfreev (self->literals);
  g_free (self->kinds);
  g_free (self->translation);
  g_free (self);
}

static Phrase *
phrase_new (const GRegex *conversion, const char *english, const char *translation)
{
  /* Text, position, letter, text, and so on. */
  g_auto (GStrv) parts = g_regex_split (conversion, english, 0);
  g_autoptr (GStrvBuilder) literals = g_strv_builder_new ();
  g_autoptr (GString) literal = g_string_new (NULL);
  GString *kinds = g_string_new (NULL);
  Phrase *self = g_new0 (Phrase, 1);

  for (guint i = 0; parts[i] != NULL; i++)
    if (i % 3 == 0 || g_str_equal (parts[i], "%"))
      {
        g_string_append (literal, parts[i]);
        self->literal_bytes += strlen (parts[i]);
      }
    else if (i % 3 == 2)
      {
        g_string_append (kinds, parts[i]);
        g_strv_builder_add (literals, literal->str);
        g_string_truncate (literal, 0);
      }
  g_strv_builder_add (literals, literal->str);
  self->literals = g_strv_builder_end (literals);
  self->kinds = g_string_free (kinds, FALSE);
  self->translation = g_strdup (translation);
  return self;
}

static gboolean
is_number (Span span)
{
  return strspn (span.start, "0123456789+-.,eABCDEFabcdf") >= (gsize) (span.end - span.start)
         && span.end > span.start;
}

/* Each argument takes as little as it can, but one that ends the phrase takes the rest. Returns where the
 * phrase ends, or NULL. */
static const char *
match_from (const Phrase *phrase, const char *text, Span *arguments)
{
  if (!g_str_has_prefix (text, phrase->literals[0]))
    return NULL;
  text += strlen (phrase->literals[0]);
  for (guint i = 0; phrase->kinds[i] != '\0'; i++)
    {
      const char *literal = phrase->literals[i + 1];
      const char *end = *literal != '\0' ? strstr (text, literal) : NULL;

      if (*literal == '\0')
        end = phrase->kinds[i + 1] == '\0' ? text + strlen (text) : text;
      /* The point of "2.5" does not end a sentence. */
      while (end != NULL && *literal == '.' && g_ascii_isalnum (end[1]))
        end = strstr (end + 1, literal);
      if (end == NULL)
        return NULL;
      arguments[i] = (Span){ text, end };
      if (phrase->kinds[i] != 's' && phrase->kinds[i] != 'c' && !is_number (arguments[i]))
        return NULL;
      text = end + strlen (literal);
    }
  return text;
}

/* So that "%s to %s" takes "1 to 2", and leaves alone a sentence that the catalog does not have. */
static gboolean
is_plausible (const Phrase *phrase, const Span *arguments)
{
  if (*phrase->literals[0] != '\0')
    return TRUE;

  Span last = arguments[strlen (phrase->kinds) - 1];

  return last.start != NULL && memchr (last.start, ' ', (gsize) (last.end - last.start)) == NULL;
}

static gboolean
find_phrase (const Phrase *phrase, const char *text, Span *found, Span *arguments)
{
  gboolean distinct = phrase->literal_bytes >= DISTINCT_BYTES;

  found->start = distinct ? strstr (text, phrase->literals[0]) : text;
  found->end = found->start != NULL ? match_from (phrase, found->start, arguments) : NULL;
  return found->end != NULL && (distinct || (*found->end == '\0' && is_plausible (phrase, arguments)));
}

static void append_translation (const PpPhrasebook *self, Span english, GString *out);

static void
append_phrase (const PpPhrasebook *self, const Phrase *phrase, const Span *arguments, GString *out)
{
  g_auto (GStrv) parts = g_regex_split (self->conversion, phrase->translation, 0);
  guint64 next = 0;

  for (guint i = 0; parts[i] != NULL; i++)
    if (i % 3 == 0 || g_str_equal (parts[i], "%"))
      g_string_append (out, parts[i]);
    else if (i % 3 == 2)
      {
        guint64 index = *parts[i - 1] != '\0' ? g_ascii_strtoull (parts[i - 1], NULL, 10) - 1 : next++;

        if (index >= strlen (phrase->kinds))
          continue;
        if (phrase->kinds[index] != 's' || g_str_has_suffix (phrase->literals[index], "'"))
          g_string_append_len (out, arguments[index].start, arguments[index].end - arguments[index].start);
        else
          append_translation (self, arguments[index], out);
      }
}

/* Every phrase has letters of its own, so each part is shorter than the whole. */
static void
append_translation (const PpPhrasebook *self, Span english, GString *out)
{
  while (english.start < english.end && g_ascii_isspace (*english.start))
    g_string_append_c (out, *english.start++);

  g_autofree char *text = g_strndup (english.start, (gsize) (english.end - english.start));
  Span found, arguments[MAX_ARGUMENTS] = { 0 };

  for (guint i = 0; i < self->phrases->len && *text != '\0'; i++)
    if (find_phrase (self->phrases->pdata[i], text, &found, arguments))
      {
        append_translation (self, (Span){ text, found.start }, out);
        append_phrase (self, self->phrases->pdata[i], arguments, out);
        append_translation (self, (Span){ found.end, found.end + strlen (found.end) }, out);
        return;
      }
  g_string_append (out, text);
}

char *
pp_phrasebook_translate (const PpPhrasebook *self, const char *english)
{
  GString *out = g_string_new (NULL);
  gsize length = strlen (english);

  if (length > MAX_BYTES)
    g_string_append (out, english);
  else
    append_translation (self, (Span){ english, english + length }, out);
  return g_string_free (out, FALSE);
}

static int
compare_lengths (gconstpointer a, gconstpointer b)
{
  return (int) (*(Phrase *const *) b)->literal_bytes - (int) (*(Phrase *const *) a)->literal_bytes;
}

static void
add_phrase (const char *english, const char *translation, gpointer book)
{
  PpPhrasebook *self = book;
  Phrase *phrase = phrase_new (self->conversion, english, translation);

  if (phrase->literal_bytes > 0 && strlen (phrase->kinds) <= MAX_ARGUMENTS)
    g_ptr_array_add (self->phrases, phrase);
  else
    phrase_free (phrase);
}

PpPhrasebook *
pp_phrasebook_load (const char *path)
{
  PpPhrasebook *self = g_new0 (PpPhrasebook, 1);

  self->conversion = g_regex_new (CONVERSION, 0, 0, NULL);
  self->phrases = g_ptr_array_new_with_free_func (phrase_free);
  pp_mo_file_read (path, add_phrase, self);
  g_ptr_array_sort (self->phrases, compare_lengths);
  return self;
}

void
pp_phrasebook_free (PpPhrasebook *self)
{
  g_regex_unref (self->conversion);
  g_ptr_array_unref (self->phrases);
  g_free (self);
}

static gpointer
load_current_book (gpointer unused)
{
  g_autofree char *path = pp_mo_file_find_current ();

  return path != NULL ? pp_phrasebook_load (path) : NULL;
}

char *
pp_phrase_translate (const char *english)
{
  static GOnce once = G_ONCE_INIT;
  const PpPhrasebook *book = g_once (&once, load_current_book, NULL);

  return book != NULL ? pp_phrasebook_translate (book, english) : g_strdup (english);
}
