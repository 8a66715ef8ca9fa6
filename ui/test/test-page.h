/* The operator's page: scan, wait, read the verdict. Its actions are "test.stop" and "test.go-on". */
#pragma once

#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_TEST_PAGE (pp_test_page_get_type ())
G_DECLARE_FINAL_TYPE (PpTestPage, pp_test_page, PP, TEST_PAGE, AdwBin)

/* Call once, when the page is in its window. The texts may be NULL. */
void pp_test_page_open (PpTestPage *self, PpWorkplace *workplace, const char *operator_name, const char *lot);

gboolean pp_test_page_is_testing (PpTestPage *self);

/* The record whose verdict is shown, or NULL. The signal "record-changed" follows it. */
PpRecord *pp_test_page_get_record (PpTestPage *self);
