#include "core/text/text.h"

#include "core/base/error.h"

#include <string.h>

#define MAX_MESSAGE_CHARACTERS 500
#define FULL_WIDTH_OFFSET 0xfee0
#define MINUS_SIGN 0x2212

gboolean
pp_text_fail_valist (const char *name, int line, GError **error, const char *format, va_list arguments)
{
  g_autofree char *shown = g_filename_display_name (name);
  g_autofree char *whole = g_strdup_vprintf (format, arguments);
  g_autofree char *message = g_utf8_make_valid (whole, -1);
  const char *more = "";

  /* Messages quote the file, and a wrong file can have very long lines. */
  if (g_utf8_strlen (message, -1) > MAX_MESSAGE_CHARACTERS)
    {
      *g_utf8_offset_to_pointer (message, MAX_MESSAGE_CHARACTERS) = '\0';
      more = "...";
    }
  if (line > 0)
    return pp_fail (error, PP_ERROR_INPUT, "%s:%d: %s%s", shown, line, message, more);
  return pp_fail (error, PP_ERROR_INPUT, "%s: %s%s", shown, message, more);
}

gboolean
pp_text_fail (const char *name, int line, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  pp_text_fail_valist (name, line, error, format, arguments);
  va_end (arguments);
  return FALSE;
}

static gboolean
is_blank (const char *character)
{
  gunichar c = g_utf8_get_char (character);

  return g_unichar_isspace (c) || c == 0x200b || c == 0xfeff;
}

char *
pp_text_trim (char *text)
{
  char *end = text + strlen (text);

  while (text < end && is_blank (text))
    text = g_utf8_next_char (text);
  while (end > text && is_blank (g_utf8_prev_char (end)))
    end = g_utf8_prev_char (end);
  *end = '\0';
  return text;
}

/* Unicode's NFKC would do this too, but also make 10³ into 103. */
char *
pp_text_narrow (const char *text)
{
  GString *narrow = g_string_new (NULL);

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar c = g_utf8_get_char (text);

      if (c >= FULL_WIDTH_OFFSET + '!' && c <= FULL_WIDTH_OFFSET + '~')
        c -= FULL_WIDTH_OFFSET;
      g_string_append_unichar (narrow, c == MINUS_SIGN ? '-' : g_unichar_isspace (c) ? ' ' : c);
    }
  return g_string_free (narrow, FALSE);
}
