/* The table of settings, and each one's value as the text that the file holds. */
#pragma once

#include "core/settings/settings.h"
#include "core/text/ini.h"

typedef struct PpSettingType PpSettingType;

typedef struct
{
  const char *group, *key;
  const PpSettingType *type;
  gsize offset;               /* in PpSettings */
  const char *fallback;       /* the default */
  const char *const *choices; /* in the order of the enum, and ended by NULL; or NULL */
} PpSetting;

/* Ends in an entry whose `key` is NULL. */
const PpSetting *pp_setting_table (void);
const PpSetting *pp_setting_find (const char *group, const char *key);

/* "" for a text that is not set. */
char *pp_setting_format (const PpSetting *self, const PpSettings *settings);

/* The value in `after`, or NULL if it is the same in both. */
char *pp_setting_format_if_changed (const PpSetting *self, const PpSettings *before, const PpSettings *after);

/* Both leave `settings` alone on an error. The first also does if `group` lacks the key. */
gboolean pp_setting_read (const PpSetting *self, PpIniGroup *group, PpSettings *settings, GError **error);
gboolean pp_setting_parse (const PpSetting *self, const char *text, PpSettings *settings, GError **error);

/* For copying and freeing: where the text is, or NULL for a setting that owns no memory. */
char **pp_setting_locate_text (const PpSetting *self, PpSettings *settings);
