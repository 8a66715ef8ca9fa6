/* Warnings that stay in view until their cause is gone or they are closed. None takes the focus or holds up a
 * test. */
#pragma once

#include "ui/toolkit.h"

typedef enum
{
  PP_NOTICE_SCAN,
  PP_NOTICE_STORE,
  PP_NOTICE_POWER,
  PP_NOTICE_WARNINGS, /* of the record that is shown */
  PP_NOTICE_DRIFT,
  PP_NOTICE_PRINTER,
  PP_NOTICE_LABEL_PRINTER,
  PP_NOTICE_COMMAND,
  PP_NOTICE_CENTRAL,
  PP_N_NOTICES,
} PpNoticeTopic;

#define PP_TYPE_NOTICES (pp_notices_get_type ())
G_DECLARE_FINAL_TYPE (PpNotices, pp_notices, PP, NOTICES, GtkBox)

/* Plain text, in place of the topic's last. NULL takes it away. A text that was dismissed stays away until it
 * changes. */
void pp_notices_set (PpNotices *self, PpNoticeTopic topic, const char *text);
