#include "reports/drawing/qr-code.h"

#include <glib.h>
#include <qrencode.h>

#define ECI_UTF_8 26

static QRcode *
encode (const char *text)
{
  QRinput *input = QRinput_new2 (0, QR_ECLEVEL_M);
  QRcode *code = NULL;

  /* Unless it is told the encoding, a scanner guesses. ASCII goes without, for those that know no ECI. */
  if (input != NULL && (g_str_is_ascii (text) || QRinput_appendECIheader (input, ECI_UTF_8) == 0)
      && QRinput_append (input, QR_MODE_8, (int) strlen (text), (const unsigned char *) text) == 0)
    code = QRcode_encodeInput (input);
  QRinput_free (input);
  return code;
}

void
pp_qr_code_draw (cairo_t *cr, double x, double y, double side, const char *text)
{
  QRcode *code = encode (text);

  if (code == NULL)
    return;
  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, side / code->width, side / code->width);
  for (int row = 0; row < code->width; row++)
    for (int column = 0; column < code->width; column++)
      if (code->data[row * code->width + column] & 1)
        cairo_rectangle (cr, column, row, 1, 1);
  cairo_set_source_rgb (cr, 0, 0, 0);
  cairo_fill (cr);
  cairo_restore (cr);
  QRcode_free (code);
}
