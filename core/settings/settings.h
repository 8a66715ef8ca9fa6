/* What the programs remember between starts, in an INI file that may also be edited by hand. */
#pragma once

#include "core/text/ini.h"

typedef enum
{
  PP_STATION_NOT_CHOSEN,
  PP_STATION_VIRTUAL,
  PP_STATION_FILE,
} PpStationChoice;

typedef enum
{
  PP_PRINT_NEVER,
  PP_PRINT_ON_PASS,
  PP_PRINT_ON_FAIL,
  PP_PRINT_ALWAYS,
} PpPrintWhen;

typedef enum
{
  PP_SETTINGS_PAPER_A4,
  PP_SETTINGS_PAPER_LETTER,
} PpSettingsPaper;

#define PP_MAX_SHIFTS 8
#define PP_RETESTS_UNLIMITED (-1)

typedef struct
{
  int count;                  /* at least one */
  int minutes[PP_MAX_SHIFTS]; /* after local midnight, rising */
} PpShiftStarts;

/* The struct owns its texts. One that is not set is NULL, never "". */
typedef struct
{
  PpStationChoice station;
  char *station_file; /* set whenever `station` is PP_STATION_FILE */

  char *model, *plan, *operator_name, *lot; /* as last used */

  PpShiftStarts shift_starts;
  gboolean sound;
  gboolean stop_at_first_failure;
  int retest_limit; /* tests of one unit after its first, or PP_RETESTS_UNLIMITED */

  PpPrintWhen print;
  char *printer;       /* NULL for the system's default */
  char *label_printer; /* NULL for no labels */

  char *company;
  char *logo_file;
  PpSettingsPaper paper;

  char *central_uri; /* never holds a password */
  char *before_command, *after_command;
  double before_deadline_s, after_deadline_s;
} PpSettings;

/* A name in $XDG_CONFIG_HOME/panelproof. */
char *pp_settings_build_path (const char *name);

/* The defaults. */
PpSettings *pp_settings_new (void);
PpSettings *pp_settings_copy (const PpSettings *self);
void pp_settings_free (PpSettings *self);

PpSettings *pp_settings_read (PpIni *ini, GError **error);

/* Every value, as the text of a file. */
char *pp_settings_format (const PpSettings *self);

/* Gives `self` the values that differ between the other two. */
gboolean pp_settings_apply_changes (PpSettings *self, const PpSettings *before, const PpSettings *after,
                                    GError **error);

/* In these two, a NULL `path` is the default one. A missing file gives the defaults. */
PpSettings *pp_settings_load (const char *path, GError **error);

/* Writes only the values that differ from `before`, so that comments stay, and so does what another thread,
 * another program or a text editor has changed meanwhile. The file is replaced in one step. One with a
 * mistake in it is left alone, and the error names the line. It waits for the disk, so a window calls it from
 * a thread. */
gboolean pp_settings_save_changes (const PpSettings *self, const PpSettings *before, const char *path,
                                   GError **error);

/* When the shift that `time` lies in began, in the time zone of `time`. */
GDateTime *pp_settings_find_shift_start (const PpSettings *self, GDateTime *time);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSettings, pp_settings_free)
