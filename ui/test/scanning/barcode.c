#include "ui/test/scanning/barcode.h"

#include "core/model/model.h"

#include <string.h>

static const char *const prefixes[] = {
  [PP_BARCODE_MODEL] = "MODEL:",
  [PP_BARCODE_PLAN] = "PLAN:",
  [PP_BARCODE_OPERATOR] = "OPERATOR:",
  [PP_BARCODE_LOT] = "LOT:",
};

/* NULL unless the text begins so, in any letter case. */
static const char *
skip_prefix (const char *text, const char *prefix)
{
  return g_ascii_strncasecmp (text, prefix, strlen (prefix)) == 0 ? text + strlen (prefix) : NULL;
}

/* Anything else after the name makes it a serial, since some lines begin their serials with the model. */
static gboolean
names_model (const char *text, const PpModel *model)
{
  const char *rest = skip_prefix (text, model->name);

  return rest != NULL && g_regex_match_simple ("^( *Rev[. ]*[A-Z0-9]{1,3})?$", rest, G_REGEX_CASELESS, 0);
}

PpBarcodeKind
pp_barcode_read (const char *text, const GPtrArray *models, char **value)
{
  g_autofree char *label = g_strstrip (g_utf8_make_valid (text, -1));

  for (PpBarcodeKind kind = PP_BARCODE_MODEL; kind < G_N_ELEMENTS (prefixes); kind++)
    {
      const char *rest = skip_prefix (label, prefixes[kind]);

      if (rest != NULL)
        {
          *value = g_strstrip (g_strdup (rest));
          return kind;
        }
    }
  /* From the last, so that a model named "X Rev. B" wins over "X". */
  for (guint i = models->len; i-- > 0;)
    if (names_model (label, models->pdata[i]))
      {
        *value = g_strdup (((const PpModel *) models->pdata[i])->name);
        return PP_BARCODE_MODEL;
      }
  return PP_BARCODE_SERIAL;
}
