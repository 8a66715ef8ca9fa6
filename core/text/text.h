/* The one reader of text files. Whatever the encoding and the line ends, it gives UTF-8 with no byte-order
 * mark. Every error is PP_ERROR_INPUT and names the file. */
#pragma once

#include <glib.h>

#define PP_MIB(count) ((guint64) (count) << 20)
#define PP_TEXT_MAX_LINE_BYTES PP_MIB (1)

/* Stands for bytes of a legacy code page that could not be told. */
#define PP_TEXT_UNREADABLE "\xef\xbf\xbd"

/* The whole text, with each line ended by \n. `name` stands for the file in messages. */
char *pp_text_load (const char *path, guint64 max_bytes, GError **error);
char *pp_text_decode (const char *name, const void *bytes, gsize size, guint64 max_bytes, GError **error);

/* Line by line, in constant memory. The bytes must outlive their reader. */
typedef struct PpTextReader PpTextReader;

PpTextReader *pp_text_reader_open (const char *path, guint64 max_bytes, GError **error);
PpTextReader *pp_text_reader_new (const char *name, const void *bytes, gsize size, guint64 max_bytes,
                                  GError **error);
void pp_text_reader_free (PpTextReader *self);

/* Gives NULL in `line` at the end. The caller may change the line, which lasts until the next call. */
gboolean pp_text_reader_next (PpTextReader *self, char **line, GError **error);

/* Counts line feeds many times faster than the lines can be read, and only if the file is large enough to
 * have that many of `usual_line_bytes` each. FALSE for what is no regular file. */
gboolean pp_text_reader_has_more_lines (const PpTextReader *self, guint64 count, gsize usual_line_bytes);

const char *pp_text_reader_get_name (const PpTextReader *self);

/* Of the line given last, from 1. */
int pp_text_reader_get_line_number (const PpTextReader *self);

/* Sets "name:line: message", or "name: message" for line 0, and returns FALSE. */
gboolean pp_text_fail (const char *name, int line, GError **error, const char *format, ...)
  G_GNUC_PRINTF (4, 5);
gboolean pp_text_fail_valist (const char *name, int line, GError **error, const char *format,
                              va_list arguments) G_GNUC_PRINTF (4, 0);

/* Cuts white space from both ends, no-break and zero-width spaces included. Returns a pointer into `text`. */
char *pp_text_trim (char *text);

/* For text pasted from a datasheet, or typed with an East Asian input method: a copy with ASCII in place of
 * full-width characters, the minus sign and every kind of space. */
char *pp_text_narrow (const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTextReader, pp_text_reader_free)
