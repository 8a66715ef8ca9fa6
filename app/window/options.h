/* The command line of `panelproof`, and what it names. Nothing here needs a display. */
#pragma once

#include "instruments/virtual/station.h"
#include "ui/shift.h"

typedef struct
{
  char *station_path, *virtual_unit, *store_path;
  char *model, *plan, *operator_name, *lot;
  gboolean fast, version;
} PpOptions;

gboolean pp_options_parse (PpOptions *self, char **arguments, GError **error);
void pp_options_clear (PpOptions *self);

PpStation *pp_options_open_station (const PpOptions *self, GError **error);

/* Fills in the shift's models and plans, which the caller frees even after a failure. Files that were not
 * asked for and cannot be read add their messages to `problems`. */
gboolean pp_options_load_catalog (const PpOptions *self, PpShift *shift, GPtrArray *problems, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpOptions, pp_options_clear)
