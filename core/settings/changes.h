/* What differs between two states of a station's set-up, one value at a time. */
#pragma once

#include "core/settings/settings.h"

/* No text is NULL. A value that does not exist is "". */
typedef struct
{
  char *subject; /* "model S485AJ1-A01" */
  char *what;    /* "[item contrast] min" */
  char *old_value, *new_value;

  /* Only of a change that was read from the log. */
  GDateTime *when;
  char *who;     /* the name that the engineer gave */
  char *account; /* the computer's user */
} PpChange;

/* An empty list of PpChange. */
GPtrArray *pp_changes_new (void);

/* The values may be NULL. */
PpChange *pp_changes_add (GPtrArray *changes, const char *subject, const char *what, const char *old_value,
                          const char *new_value);

/* One for each key that differs. Where none does, or a text is not INI, one with the lines that differ. */
void pp_changes_add_ini (GPtrArray *changes, const char *subject, const char *old_text, const char *new_text);

void pp_changes_add_settings (GPtrArray *changes, const PpSettings *before, const PpSettings *after);
