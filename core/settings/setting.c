#include "core/settings/setting.h"

#include "core/base/number.h"
#include "core/settings/ini-edit.h"
#include "core/store/store.h"

#include <stdlib.h>
#include <string.h>

#define MAX_RETESTS 99
#define MIN_DEADLINE_S 0.1
#define MAX_DEADLINE_S 600
#define UNLIMITED "unlimited"

struct PpSettingType
{
  gboolean (*read) (const PpSetting *self, PpIniGroup *group, gpointer value, GError **error);
  char *(*format) (const PpSetting *self, gconstpointer value);
};

static gboolean
read_text (const PpSetting *self, PpIniGroup *group, gpointer value, GError **error)
{
  const char *text = pp_ini_get_text (group, self->key, "");

  g_free (*(char **) value);
  *(char **) value = *text != '\0' ? g_strdup (text) : NULL;
  return TRUE;
}

static char *
format_text (const PpSetting *self, gconstpointer value)
{
  const char *text = *(char *const *) value;

  return g_strdup (text != NULL ? text : "");
}

/* The messages never repeat the value, which may hold a password. */
static gboolean
read_uri (const PpSetting *self, PpIniGroup *group, gpointer value, GError **error)
{
  const char *text = pp_ini_get_text (group, self->key, "");
  g_autofree char *plain = g_uri_unescape_string (text, NULL);

  if (*text != '\0' && (plain == NULL || !g_regex_match_simple ("^postgres(ql)?://", text, 0, 0)))
    return pp_ini_fail (group, self->key, error, "'%s' must look like postgresql://user@host/database.",
                        self->key);
  if (pp_store_uri_has_password (text))
    return pp_ini_fail (group, self->key, error, "'%s' must not hold a password. Put it in ~/.pgpass.",
                        self->key);
  return read_text (self, group, value, error);
}

static gboolean
read_command (const PpSetting *self, PpIniGroup *group, gpointer value, GError **error)
{
  const char *text = pp_ini_get_text (group, self->key, "");

  if (*text != '\0' && !g_shell_parse_argv (text, NULL, NULL, NULL))
    return pp_ini_fail (group, self->key, error, "'%s' is not a whole command. Check its quotes.", self->key);
  return read_text (self, group, value, error);
}

static gboolean
read_switch (const PpSetting *self, PpIniGroup *group, gpointer value, GError **error)
{
  return pp_ini_get_boolean (group, self->key, value, error);
}

static char *
format_switch (const PpSetting *self, gconstpointer value)
{
  return g_strdup (*(const gboolean *) value ? "yes" : "no");
}

static gboolean
read_choice (const PpSetting *self, PpIniGroup *group, gpointer value, GError **error)
{
  return pp_ini_get_choice (group, self->key, self->choices, value, error);
}

static char *
format_choice (const PpSetting *self, gconstpointer value)
{
  return g_strdup (self->choices[*(const int *) value]);
}

static gboolean
read_retests (const PpSetting *self, PpIniGroup *group, gpointer value, GError **error)
{
  int index = 0;

  if (pp_ini_get_choice (group, self->key, (const char *const[]){ UNLIMITED, NULL }, &index, NULL))
    {
      *(int *) value = PP_RETESTS_UNLIMITED;
      return TRUE;
    }
  return pp_ini_get_int (group, self->key, 0, MAX_RETESTS, value, NULL)
         || pp_ini_fail (group, self->key, error, "'%s' must be a whole number from 0 to %d, or %s.",
                         self->key, MAX_RETESTS, UNLIMITED);
}

static char *
format_retests (const PpSetting *self, gconstpointer value)
{
  int limit = *(const int *) value;

  return limit == PP_RETESTS_UNLIMITED ? g_strdup (UNLIMITED) : g_strdup_printf ("%d", limit);
}

static gboolean
read_deadline (const PpSetting *self, PpIniGroup *group, gpointer value, GError **error)
{
  return pp_ini_get_number (group, self->key, MIN_DEADLINE_S, MAX_DEADLINE_S, value, error);
}

static char *
format_deadline (const PpSetting *self, gconstpointer value)
{
  return g_strdup (pp_number_short (*(const double *) value).text);
}

static int
compare_minutes (const void *a, const void *b)
{
  return *(const int *) a - *(const int *) b;
}

static gboolean
read_shifts (const PpSetting *self, PpIniGroup *group, gpointer value, GError **error)
{
  g_auto (GStrv) words = pp_ini_get_words (group, self->key);
  PpShiftStarts starts = { .count = (int) g_strv_length (words) };

  if (starts.count < 1 || starts.count > PP_MAX_SHIFTS)
    return pp_ini_fail (group, self->key, error, "'%s' takes 1 to %d times, such as 06:00 14:00 22:00.",
                        self->key, PP_MAX_SHIFTS);
  for (int i = 0; i < starts.count; i++)
    {
      char *colon = NULL;

      if (!g_regex_match_simple ("^([01]?[0-9]|2[0-3]):[0-5][0-9]$", words[i], 0, 0))
        return pp_ini_fail (group, self->key, error, "'%s' is not a time of day from 00:00 to 23:59.",
                            words[i]);
      starts.minutes[i] = 60 * (int) strtol (words[i], &colon, 10);
      starts.minutes[i] += (int) strtol (colon + 1, NULL, 10);
    }
  qsort (starts.minutes, (gsize) starts.count, sizeof (int), compare_minutes);
  for (int i = 1; i < starts.count; i++)
    if (starts.minutes[i] == starts.minutes[i - 1])
      return pp_ini_fail (group, self->key, error, "Two shifts start at the same time.");
  *(PpShiftStarts *) value = starts;
  return TRUE;
}

static char *
format_shifts (const PpSetting *self, gconstpointer value)
{
  const PpShiftStarts *starts = value;
  GString *text = g_string_new (NULL);

  for (int i = 0; i < starts->count; i++)
    g_string_append_printf (text, "%s%02d:%02d", i > 0 ? " " : "", starts->minutes[i] / 60,
                            starts->minutes[i] % 60);
  return g_string_free (text, FALSE);
}

static const PpSettingType text_type = { read_text, format_text };
static const PpSettingType uri_type = { read_uri, format_text };
static const PpSettingType command_type = { read_command, format_text };
static const PpSettingType switch_type = { read_switch, format_switch };
static const PpSettingType choice_type = { read_choice, format_choice };
static const PpSettingType retests_type = { read_retests, format_retests };
static const PpSettingType deadline_type = { read_deadline, format_deadline };
static const PpSettingType shifts_type = { read_shifts, format_shifts };

static const char *const stations[] = { "not-chosen", "virtual", "file", NULL };
static const char *const occasions[] = { "never", "on-pass", "on-fail", "always", NULL };
static const char *const papers[] = { "A4", "Letter", NULL };

#define AT(member) offsetof (PpSettings, member)

static const PpSetting table[] = {
  { "station", "use", &choice_type, AT (station), "not-chosen", stations },
  { "station", "file", &text_type, AT (station_file), "" },
  { "last", "model", &text_type, AT (model), "" },
  { "last", "plan", &text_type, AT (plan), "" },
  { "last", "operator", &text_type, AT (operator_name), "" },
  { "last", "lot", &text_type, AT (lot), "" },
  { "testing", "shift-starts", &shifts_type, AT (shift_starts), "06:00 14:00 22:00" },
  { "testing", "sound", &switch_type, AT (sound), "yes" },
  { "testing", "stop-at-first-failure", &switch_type, AT (stop_at_first_failure), "no" },
  { "testing", "retest-limit", &retests_type, AT (retest_limit), UNLIMITED },
  { "printing", "when", &choice_type, AT (print), "never", occasions },
  { "printing", "printer", &text_type, AT (printer), "" },
  { "printing", "label-printer", &text_type, AT (label_printer), "" },
  { "report", "company", &text_type, AT (company), "" },
  { "report", "logo", &text_type, AT (logo_file), "" },
  { "report", "paper", &choice_type, AT (paper), "A4", papers },
  { "factory", "central-database", &uri_type, AT (central_uri), "" },
  { "factory", "before-command", &command_type, AT (before_command), "" },
  { "factory", "before-deadline", &deadline_type, AT (before_deadline_s), "10" },
  { "factory", "after-command", &command_type, AT (after_command), "" },
  { "factory", "after-deadline", &deadline_type, AT (after_deadline_s), "10" },
  { NULL },
};

const PpSetting *
pp_setting_table (void)
{
  return table;
}

const PpSetting *
pp_setting_find (const char *group, const char *key)
{
  for (const PpSetting *setting = table; setting->key != NULL; setting++)
    if (g_str_equal (setting->group, group) && g_str_equal (setting->key, key))
      return setting;
  return NULL;
}

char *
pp_setting_format (const PpSetting *self, const PpSettings *settings)
{
  return self->type->format (self, (const char *) settings + self->offset);
}

char *
pp_setting_format_if_changed (const PpSetting *self, const PpSettings *before, const PpSettings *after)
{
  g_autofree char *old_value = pp_setting_format (self, before);
  g_autofree char *new_value = pp_setting_format (self, after);

  return g_str_equal (old_value, new_value) ? NULL : g_steal_pointer (&new_value);
}

gboolean
pp_setting_read (const PpSetting *self, PpIniGroup *group, PpSettings *settings, GError **error)
{
  return pp_ini_get_entry (group, self->key) == NULL
         || self->type->read (self, group, (char *) settings + self->offset, error);
}

/* Goes through the file's own syntax, so that whatever is accepted can also be saved. */
gboolean
pp_setting_parse (const PpSetting *self, const char *text, PpSettings *settings, GError **error)
{
  g_autoptr (GString) file = g_string_new (NULL);

  if (!pp_ini_edit_set (file, self->group, self->key, text, error))
    return FALSE;

  g_autoptr (PpIni) ini = pp_ini_parse ("settings", file->str, error);

  if (ini != NULL && pp_setting_read (self, ini->groups->pdata[0], settings, error))
    return TRUE;
  if (error != NULL)
    pp_ini_edit_take_line (*error, "settings");
  return FALSE;
}

char **
pp_setting_locate_text (const PpSetting *self, PpSettings *settings)
{
  return self->type->format == format_text ? G_STRUCT_MEMBER_P (settings, self->offset) : NULL;
}
