#include "core/text/encoding.h"

#include <string.h>

#define SNIFFED_BYTES 4096
#define WESTERN_CODE_PAGE "CP1252"
/* Western words hold few letters beyond ASCII in a row; Chinese or Cyrillic ones hold little else. */
#define MAX_WESTERN_RUN 3

typedef struct
{
  const char *bytes;
  gsize size;
  const char *meaning;
} Signature;

#define SIGNATURE(bytes, meaning)                                                                            \
  {                                                                                                          \
    bytes, sizeof (bytes) - 1, meaning                                                                       \
  }

static const Signature byte_order_marks[] = {
  SIGNATURE ("\xff\xfe\0\0", "UTF-32LE"),
  SIGNATURE ("\0\0\xfe\xff", "UTF-32BE"),
  SIGNATURE ("\xff\xfe", "UTF-16LE"),
  SIGNATURE ("\xfe\xff", "UTF-16BE"),
  { NULL },
};

static const Signature other_formats[] = {
  SIGNATURE ("PK\3\4", "a workbook, document or ZIP archive"),
  SIGNATURE ("\xd0\xcf\x11\xe0", "an Excel or Word file"),
  SIGNATURE ("\x1f\x8b", "a compressed file"),
  SIGNATURE ("%PDF-", "a PDF document"),
  SIGNATURE ("{\\rtf", "a rich text document"),
  { NULL },
};

static const struct
{
  const char *code_page;
  const char *languages;
} code_pages[] = {
  { "CP950", " zh_TW zh_HK " },  { "GB18030", " zh " },         { "CP932", " ja " },
  { "CP949", " ko " },           { "CP874", " th " },           { "CP1250", " cs hr hu pl ro sk sl " },
  { "CP1251", " be bg ru uk " }, { "CP1253", " el " },          { "CP1254", " tr " },
  { "CP1258", " vi " },          { WESTERN_CODE_PAGE, " en " },
};

static const char *
match_signature (const Signature *signatures, const void *start, gsize size)
{
  for (const Signature *s = signatures; s->bytes != NULL; s++)
    if (size >= s->size && memcmp (start, s->bytes, s->size) == 0)
      return s->meaning;
  return NULL;
}

const char *
pp_encoding_find_wide (const guint8 *start, gsize size)
{
  const char *marked = match_signature (byte_order_marks, start, size);
  gsize n_pairs = MIN (size, SNIFFED_BYTES) / 2;
  gsize zeros[2] = { 0, 0 };

  if (marked != NULL)
    return marked;
  /* Without a mark, UTF-16 shows in the zero half of each ASCII character. */
  for (gsize i = 0; i < 2 * n_pairs; i++)
    zeros[i % 2] += start[i] == 0;
  if (MAX (zeros[0], zeros[1]) <= n_pairs / 3 || MIN (zeros[0], zeros[1]) > n_pairs / 10)
    return NULL;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

const char *
pp_encoding_describe_binary (const char *start, gsize size)
{
  const char *format = match_signature (other_formats, start, size);

  for (gsize i = 0; format == NULL && i < MIN (size, SNIFFED_BYTES); i++)
    if ((guint8) start[i] < '\t')
      format = "a binary file";
  return format;
}

static const char *
local_code_page (void)
{
  for (const char *const *language = g_get_language_names (); *language != NULL; language++)
    {
      g_autofree char *word = g_strconcat (" ", *language, " ", NULL);

      for (gsize i = 0; i < G_N_ELEMENTS (code_pages); i++)
        if (strstr (code_pages[i].languages, word) != NULL)
          return code_pages[i].code_page;
    }
  return WESTERN_CODE_PAGE;
}

/* UTF-8 with one stray byte is not: read as Western text, all its other accents would be garbled. */
static gboolean
looks_western (const char *line)
{
  int run = 0;

  for (const char *c = line; *c != '\0' && run <= MAX_WESTERN_RUN; c++)
    {
      run = (guint8) *c >= 0x80 ? run + 1 : 0;
      if (run > 0 && g_utf8_get_char_validated (c, -1) <= G_MAXINT)
        return FALSE;
    }
  return run <= MAX_WESTERN_RUN;
}

char *
pp_encoding_decode_legacy (const char *line)
{
  const char *code_page = local_code_page ();
  char *decoded = NULL;

  if (!g_str_equal (code_page, WESTERN_CODE_PAGE) || looks_western (line))
    decoded = g_convert (line, -1, "UTF-8", code_page, NULL, NULL, NULL);
  return decoded != NULL ? decoded : g_utf8_make_valid (line, -1);
}
