#include "panels/serial.h"

#include "core/base/error.h"
#include "core/text/text.h"

#include <string.h>

static gboolean
check_serial (const char *serial, const PpModel *model, GError **error)
{
  if (serial[0] == '\0')
    return pp_fail (error, PP_ERROR_INPUT, "The serial is empty. Scan the panel's label.");
  if (g_utf8_strlen (serial, -1) > PP_SERIAL_MAX_CHARACTERS)
    return pp_fail (error, PP_ERROR_INPUT,
                    "The serial is longer than %d characters. Scan the panel's label again.",
                    PP_SERIAL_MAX_CHARACTERS);
  if (strpbrk (serial, "\r\n") != NULL)
    return pp_fail (error, PP_ERROR_INPUT, "The serial has more than one line. Scan one label at a time.");
  if (model->serial_rule != NULL && !g_regex_match (model->serial_rule, serial, G_REGEX_MATCH_DEFAULT, NULL))
    return pp_fail (error, PP_ERROR_INPUT, "'%s' is no serial of model %s. Check the label and the model.",
                    serial, model->name);
  return TRUE;
}

char *
pp_serial_accept (const char *scanned, const PpModel *model, GError **error)
{
  if (!g_utf8_validate (scanned, -1, NULL))
    {
      pp_fail (error, PP_ERROR_INPUT, "The serial is not UTF-8 text. Check the scanner's settings.");
      return NULL;
    }

  g_autofree char *copy = g_strdup (scanned);
  const char *serial = pp_text_trim (copy);

  return check_serial (serial, model, error) ? g_strdup (serial) : NULL;
}
