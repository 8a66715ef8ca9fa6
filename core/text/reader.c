/* The part of text.h that reads files. */
#include "core/text/text.h"

#include "core/text/encoding.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define CHUNK_BYTES ((gsize) 64 * 1024)
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define DOS_END_OF_FILE "\x1a"

struct PpTextReader
{
  char *name;
  FILE *file;
  guint64 max_bytes;
  guint64 bytes_read;
  const char *wide_encoding;
  GByteArray *raw; /* read, and not yet decoded */
  GString *text;   /* decoded; the lines before `position` have been given out */
  gsize position;
  gboolean is_ascii; /* all of `text`, which spares checking each line */
  gboolean after_carriage_return;
  char *legacy_line;
  int line_number;
};

static gboolean
check_size (const PpTextReader *self, guint64 size, GError **error)
{
  if (size <= self->max_bytes)
    return TRUE;

  g_autofree char *limit = g_format_size_full (self->max_bytes, G_FORMAT_SIZE_IEC_UNITS);

  return pp_text_fail (self->name, 0, error, "The file is larger than %s, the limit for its kind.", limit);
}

static gboolean
read_chunk (PpTextReader *self, GError **error)
{
  guint kept = self->raw->len;

  g_byte_array_set_size (self->raw, kept + CHUNK_BYTES);

  gsize size = fread (self->raw->data + kept, 1, CHUNK_BYTES, self->file);

  if (ferror (self->file))
    return pp_text_fail (self->name, 0, error, "The file cannot be read: %s.", g_strerror (errno));
  g_byte_array_set_size (self->raw, kept + (guint) size);
  if (self->bytes_read == 0)
    self->wide_encoding = pp_encoding_find_wide (self->raw->data, size);
  self->bytes_read += size;
  return check_size (self, self->bytes_read, error);
}

/* A character that the chunk's end cuts in two stays in `raw`. */
static gboolean
decode_chunk (PpTextReader *self, GError **error)
{
  const char *bytes = (const char *) self->raw->data;
  gsize used = self->raw->len;
  gsize size = used;
  g_autofree char *narrow = NULL;

  if (self->wide_encoding != NULL)
    {
      bytes = narrow = g_convert (bytes, self->raw->len, "UTF-8", self->wide_encoding, &used, &size, NULL);
      if (narrow == NULL || (feof (self->file) && used < self->raw->len))
        return pp_text_fail (self->name, 0, error, "The file starts as %s text, but is damaged or cut short.",
                             self->wide_encoding);
    }
  g_string_append_len (self->text, bytes, (gssize) size);
  g_byte_array_remove_range (self->raw, 0, (guint) used);
  return TRUE;
}

static gboolean
is_ascii (const GString *text)
{
  guint64 bits = 0;
  gsize i = 0;

  for (guint64 word; i + sizeof word <= text->len; i += sizeof word)
    {
      memcpy (&word, text->str + i, sizeof word);
      bits |= word;
    }
  for (; i < text->len; i++)
    bits |= (guint8) text->str[i];
  return (bits & G_GUINT64_CONSTANT (0x8080808080808080)) == 0;
}

static gboolean
refill (PpTextReader *self, GError **error)
{
  g_string_erase (self->text, 0, (gssize) self->position);
  self->position = 0;
  if (!read_chunk (self, error) || !decode_chunk (self, error))
    return FALSE;
  self->is_ascii = is_ascii (self->text);
  return TRUE;
}

static PpTextReader *
start_reading (const char *name, FILE *file, guint64 size, guint64 max_bytes, GError **error)
{
  if (file == NULL)
    {
      pp_text_fail (name, 0, error, "The file cannot be opened: %s.", g_strerror (errno));
      return NULL;
    }

  g_autoptr (PpTextReader) self = g_new0 (PpTextReader, 1);

  self->name = g_strdup (name);
  self->file = file;
  self->max_bytes = max_bytes;
  self->raw = g_byte_array_new ();
  self->text = g_string_new (NULL);
  if (!check_size (self, size, error) || !refill (self, error))
    return NULL;

  const char *format = pp_encoding_describe_binary (self->text->str, self->text->len);

  if (format == NULL)
    return g_steal_pointer (&self);
  pp_text_fail (name, 0, error, "This is %s, not text. Save or export it as plain text or CSV.", format);
  return NULL;
}

PpTextReader *
pp_text_reader_open (const char *path, guint64 max_bytes, GError **error)
{
  struct stat status = { 0 };

  if (stat (path, &status) == 0 && S_ISDIR (status.st_mode))
    {
      pp_text_fail (path, 0, error, "This is a folder, not a file.");
      return NULL;
    }
  return start_reading (path, fopen (path, "rbe"), (guint64) status.st_size, max_bytes, error);
}

PpTextReader *
pp_text_reader_new (const char *name, const void *bytes, gsize size, guint64 max_bytes, GError **error)
{
  return start_reading (name, fmemopen ((void *) (size > 0 ? bytes : ""), size, "rb"), size, max_bytes,
                        error);
}

void
pp_text_reader_free (PpTextReader *self)
{
  if (self == NULL)
    return;
  fclose (self->file);
  g_byte_array_unref (self->raw);
  g_string_free (self->text, TRUE);
  g_free (self->legacy_line);
  g_free (self->name);
  g_free (self);
}

const char *
pp_text_reader_get_name (const PpTextReader *self)
{
  return self->name;
}

/* Eight bytes at a time, since memchr is slow on lines of a few bytes. */
static guint64
count_line_feeds (const guint64 *words, gsize n_words)
{
  const guint64 ones = G_GUINT64_CONSTANT (0x0101010101010101);
  guint64 count = 0;

  for (gsize i = 0; i < n_words; i++)
    {
      guint64 other = words[i] ^ (ones * '\n');
      guint64 is_feed = (~(((other & (ones * 0x7f)) + ones * 0x7f) | other) >> 7) & ones;

      count += (is_feed * ones) >> 56;
    }
  return count;
}

gboolean
pp_text_reader_has_more_lines (const PpTextReader *self, guint64 count, gsize usual_line_bytes)
{
  int descriptor = fileno (self->file);
  struct stat status;

  if (descriptor < 0 || fstat (descriptor, &status) != 0 || !S_ISREG (status.st_mode)
      || (guint64) status.st_size / MAX (usual_line_bytes, 1) <= count)
    return FALSE;

  g_autofree guint64 *words = g_malloc (CHUNK_BYTES);
  guint64 found = 0;
  gssize size = 1;

  for (off_t offset = 0; size > 0 && found <= count; offset += size)
    {
      size = pread (descriptor, words, CHUNK_BYTES, offset);
      found += count_line_feeds (words, (gsize) MAX (size, 0) / sizeof *words);
    }
  return found > count;
}

int
pp_text_reader_get_line_number (const PpTextReader *self)
{
  return self->line_number;
}

/* Reads on until the line at `position` is whole. */
static gboolean
find_line_length (PpTextReader *self, gsize *length, GError **error)
{
  for (;;)
    {
      if (self->after_carriage_return && self->position < self->text->len)
        {
          self->position += self->text->str[self->position] == '\n';
          self->after_carriage_return = FALSE;
        }
      *length = strcspn (self->text->str + self->position, "\r\n");
      if (*length > PP_TEXT_MAX_LINE_BYTES)
        return pp_text_fail (self->name, self->line_number + 1, error, "The line is longer than 1 MiB.");
      if (self->position + *length < self->text->len || feof (self->file))
        return TRUE;
      if (!refill (self, error))
        return FALSE;
    }
}

static char *
make_utf8 (PpTextReader *self, char *line)
{
  /* Files that were joined have marks on later lines too. */
  while (g_str_has_prefix (line, BYTE_ORDER_MARK))
    line += strlen (BYTE_ORDER_MARK);
  if (g_utf8_validate (line, -1, NULL))
    return line;
  g_free (self->legacy_line);
  self->legacy_line = pp_encoding_decode_legacy (line);
  return self->legacy_line;
}

gboolean
pp_text_reader_next (PpTextReader *self, char **line, GError **error)
{
  gsize length = 0;

  *line = NULL;
  if (!find_line_length (self, &length, error))
    return FALSE;

  char *start = self->text->str + self->position;
  gboolean is_last = self->position + length == self->text->len;

  if (is_last && length > 0 && g_str_has_suffix (start, DOS_END_OF_FILE))
    g_string_truncate (self->text, self->position + --length);
  if (is_last && length == 0)
    return TRUE;
  if (self->line_number == G_MAXINT - 1)
    return pp_text_fail (self->name, 0, error, "The file has too many lines.");
  self->line_number++;
  if (!is_last && start[length] == '\0')
    return pp_text_fail (self->name, self->line_number, error, "The line holds binary data, not text.");
  self->after_carriage_return = start[length] == '\r';
  self->position += length + !is_last;
  start[length] = '\0';
  *line = self->is_ascii ? start : make_utf8 (self, start);
  return TRUE;
}

/* Takes the reader, which may be NULL. */
static char *
read_all (PpTextReader *taken, GError **error)
{
  g_autoptr (PpTextReader) reader = taken;
  g_autoptr (GString) text = g_string_new (NULL);
  char *line = NULL;

  while (reader != NULL && pp_text_reader_next (reader, &line, error))
    {
      if (line == NULL)
        return g_string_free (g_steal_pointer (&text), FALSE);
      g_string_append (text, line);
      g_string_append_c (text, '\n');
    }
  return NULL;
}

char *
pp_text_load (const char *path, guint64 max_bytes, GError **error)
{
  return read_all (pp_text_reader_open (path, max_bytes, error), error);
}

char *
pp_text_decode (const char *name, const void *bytes, gsize size, guint64 max_bytes, GError **error)
{
  return read_all (pp_text_reader_new (name, bytes, size, max_bytes, error), error);
}
