/* The command line of `panelproof`, and what it names. Nothing here needs a display. */
#pragma once

#include "ui/workplace/workplace.h"

typedef struct
{
  char *station_path, *virtual_unit, *store_path, *trace_path;
  char *model, *plan, *operator_name, *lot;
  gboolean fast, fullscreen, version;
} PpOptions;

gboolean pp_options_parse (PpOptions *self, char **arguments, GError **error);
void pp_options_clear (PpOptions *self);

/* With no --model, the operator and the lot that were not given are set to those last used. */
PpWorkplace *pp_options_open_workplace (PpOptions *self, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpOptions, pp_options_clear)
