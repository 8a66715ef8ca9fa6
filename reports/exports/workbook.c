#include "reports/exports/workbook.h"

#include "core/base/error.h"
#include "reports/drawing/label.h"
#include "reports/files/output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <math.h>

#define EXCEL_DAY_OF_1970 25569
#define TEXT_FORMAT 49
#define MAX_CELL_BYTES 32000
#define OTHER_PARTS_BYTES 65536

static lxw_format *
add_tone (lxw_workbook *book, PpCellTone tone)
{
  static const lxw_color_t colors[PP_N_TONES][2] = { [PP_TONE_FAILED] = { 0xffc7ce, 0x9c0006 },
                                                     [PP_TONE_CAUTION] = { 0xffeb9c, 0x7a4a00 },
                                                     [PP_TONE_SIMULATED] = { 0xe4d7f5, 0x4b2475 } };
  lxw_format *format = workbook_add_format (book);

  if (tone != PP_TONE_PLAIN)
    {
      format_set_bg_color (format, colors[tone][0]);
      format_set_font_color (format, colors[tone][1]);
    }
  if (tone == PP_TONE_FAILED)
    format_set_bold (format);
  return format;
}

PpWorkbook *
pp_workbook_new (GError **error)
{
  char *folder = g_dir_make_tmp ("panelproof-XXXXXX", error);

  if (folder == NULL)
    return NULL;

  PpWorkbook *self = g_new0 (PpWorkbook, 1);

  self->folder = folder;
  self->path = g_build_filename (folder, "results.xlsx", NULL);
  self->book =
    workbook_new_opt (self->path, &(lxw_workbook_options){ .constant_memory = LXW_TRUE, .tmpdir = folder });
  self->heading = workbook_add_format (self->book);
  format_set_bold (self->heading);
  format_set_bg_color (self->heading, 0xdde6f0);
  self->time = workbook_add_format (self->book);
  format_set_num_format (self->time, "yyyy-mm-dd hh:mm:ss");
  for (PpCellTone tone = 0; tone < PP_N_TONES; tone++)
    {
      self->numbers[tone] = add_tone (self->book, tone);
      self->texts[tone] = add_tone (self->book, tone);
      /* So that 000123 and =1+2 stay text when someone edits the cell, too. */
      format_set_num_format_index (self->texts[tone], TEXT_FORMAT);
    }
  return self;
}

void
pp_workbook_free (PpWorkbook *self)
{
  lxw_worksheet *sheet = NULL;

  if (self->book != NULL)
    {
      /* The library closes these only when it saves. */
      for (sheet = STAILQ_FIRST (self->book->worksheets); sheet != NULL;
           sheet = STAILQ_NEXT (sheet, list_pointers))
        fclose (sheet->optimize_tmpfile);
      lxw_workbook_free (self->book);
    }
  g_unlink (self->path);
  g_rmdir (self->folder);
  g_free (self->path);
  g_free (self->folder);
  g_free (self);
}

static gboolean
fail (const PpWorkbook *self, const char *cause, GError **error)
{
  g_autofree char *parent = g_path_get_dirname (self->folder);

  return pp_fail (
    error, PP_ERROR_OUTPUT,
    "Could not write the workbook's temporary files in %s: %s. Free some space there, or set TMPDIR.", parent,
    cause);
}

lxw_worksheet *
pp_workbook_add_sheet (PpWorkbook *self, const char *name, GError **error)
{
  lxw_worksheet *sheet = workbook_add_worksheet (self->book, name);

  if (sheet == NULL)
    fail (self, g_strerror (errno), error);
  return sheet;
}

static void
write_text (lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column, const char *text, lxw_format *format)
{
  g_autofree char *start = g_strndup (text, MAX_CELL_BYTES);
  g_autofree char *printable = pp_label_make_printable (start);

  /* The library would take this for its own rich text, and write it as raw XML. */
  if (g_str_has_prefix (printable, "<r>") && g_str_has_suffix (printable, "</r>"))
    worksheet_write_rich_string (
      sheet, row, column,
      (lxw_rich_string_tuple *[]){ &(lxw_rich_string_tuple){ NULL, (char[]){ "<" } },
                                   &(lxw_rich_string_tuple){ NULL, printable + 1 }, NULL },
      format);
  else if (*printable != '\0')
    worksheet_write_string (sheet, row, column, printable, format);
}

static double
day_of (const PpSummary *summary)
{
  gint64 local_s = summary->started_us / G_USEC_PER_SEC + summary->utc_offset_s;

  return EXCEL_DAY_OF_1970 + (double) local_s / 86400;
}

void
pp_workbook_write_row (PpWorkbook *self, lxw_worksheet *sheet, lxw_row_t row, const PpCell *cells,
                       gsize count, const PpSummary *summary)
{
  for (gsize i = 0; i < count; i++)
    {
      const PpCell *cell = &cells[i];
      lxw_col_t column = (lxw_col_t) i;

      if (cell->type == PP_CELL_TEXT || cell->type == PP_CELL_WORD)
        write_text (sheet, row, column, cell->text, self->texts[cell->tone]);
      else if (cell->type == PP_CELL_FLAG)
        worksheet_write_boolean (sheet, row, column, cell->number != 0, self->numbers[cell->tone]);
      else if (cell->type == PP_CELL_STARTED)
        worksheet_write_number (sheet, row, column, day_of (summary), self->time);
      else if (isfinite (cell->number))
        worksheet_write_number (sheet, row, column, cell->number, self->numbers[cell->tone]);
      else if (cell->tone != PP_TONE_PLAIN)
        worksheet_write_blank (sheet, row, column, self->numbers[cell->tone]);
    }
}

void
pp_workbook_write_headings (PpWorkbook *self, lxw_worksheet *sheet, lxw_row_t row,
                            const char *const *headings, gsize count)
{
  for (gsize i = 0; i < count; i++)
    write_text (sheet, row, (lxw_col_t) i, headings[i], self->heading);
}

gboolean
pp_workbook_check (const PpWorkbook *self, const lxw_worksheet *sheet, GError **error)
{
  return !ferror (sheet->optimize_tmpfile) || fail (self, g_strerror (errno), error);
}

static gboolean
copy_out (const PpWorkbook *self, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (self->path);
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  g_autoptr (PpOutput) output = stream != NULL ? pp_output_open (path, error) : NULL;
  char block[16384];
  gssize size = -1;

  while (output != NULL
         && (size = g_input_stream_read (G_INPUT_STREAM (stream), block, sizeof block, NULL, error)) > 0)
    if (!pp_output_write (output, block, (gsize) size, error))
      return FALSE;
  return size == 0 && pp_output_commit (output, error);
}

/* The library does not check its writes to temporary files, and would pack a sheet that was cut short. So the
 * room for a copy of each sheet, and for the packed file, is tried first. */
static gboolean
check_room (const PpWorkbook *self, GError **error)
{
  lxw_worksheet *sheet = NULL;
  off_t bytes = OTHER_PARTS_BYTES;

  for (sheet = STAILQ_FIRST (self->book->worksheets); sheet != NULL;
       sheet = STAILQ_NEXT (sheet, list_pointers))
    {
      fflush (sheet->optimize_tmpfile);
      if (!pp_workbook_check (self, sheet, error))
        return FALSE;
      bytes += ftello (sheet->optimize_tmpfile) * 3 / 2;
    }

  int descriptor = open (self->path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  int code = descriptor >= 0 ? posix_fallocate (descriptor, 0, bytes) : errno;

  if (descriptor >= 0)
    close (descriptor);
  g_unlink (self->path);
  return code == 0 || fail (self, g_strerror (code), error);
}

gboolean
pp_workbook_save (PpWorkbook *self, const char *path, GError **error)
{
  if (!check_room (self, error))
    return FALSE;
  /* In case another program takes the room meanwhile. */
  errno = 0;

  lxw_error status = workbook_close (g_steal_pointer (&self->book));

  if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO)
    return fail (self, g_strerror (errno), error);
  return status == LXW_NO_ERROR ? copy_out (self, path, error) : fail (self, lxw_strerror (status), error);
}
