/* Brings every scan to the serial field, whatever has the focus: a button, a list, another field or a dialog.
 *
 * Signals:
 *   scanned (const char *text, PpScanFlaw flaw)
 *   go-on ()   Enter or Space by itself, while the field is empty */
#pragma once

#include <gtk/gtk.h>

typedef enum
{
  PP_SCAN_SOUND,
  PP_SCAN_DURING_TEST,    /* some of it came while a test ran */
  PP_SCAN_AFTER_LEFTOVER, /* it joined text that was already in the field */
} PpScanFlaw;

#define PP_TYPE_SCANNER (pp_scanner_get_type ())
G_DECLARE_FINAL_TYPE (PpScanner, pp_scanner, PP, SCANNER, GObject)

/* The field must be in its window, and must outlive the scanner. */
PpScanner *pp_scanner_new (GtkEntry *field);

void pp_scanner_set_testing (PpScanner *self, gboolean testing);

/* A key that was pressed before a prompt appeared must not answer it. */
void pp_scanner_forget_go_on (PpScanner *self);
