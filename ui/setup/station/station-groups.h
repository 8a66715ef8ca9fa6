/* What the groups of a station file can hold. No widget is involved. */
#pragma once

#include "core/text/ini.h"

typedef struct
{
  const char *kind;
  const char *title; /* not translated yet */
  gboolean named;    /* a station can have several */
  glong role;        /* the offset in PpInstrumentClass */
} PpInstrumentKind;

/* Ends in one whose `kind` is NULL. */
const PpInstrumentKind *pp_station_groups_list_kinds (void);

/* NULL for a group that holds no instrument. */
const PpInstrumentKind *pp_station_groups_find_kind (const char *kind);
GStrv pp_station_groups_list_drivers (const PpInstrumentKind *kind);

/* The keys that the reader asks of this group as it stands, and then any others that it has. */
GStrv pp_station_groups_list_keys (const PpIniGroup *group);

/* Adds a group with the kind's first driver, and returns its title. NULL if the station can have no more. */
char *pp_station_groups_add (GString *text, const PpInstrumentKind *kind, const char *name);
