/* The keys `driver` and `link`, which make an instrument of a group. For this folder. */
#pragma once

#include "instruments/driver/driver.h"
#include "instruments/station/file.h"

typedef struct
{
  PpBench *bench;
  PpLinkResolver resolver;
  gpointer user_data;
} PpStationReader;

/* Also reads the keys of the driver and of the link. The instrument is not yet on the bench. */
PpInstrument *pp_station_read_connection (const PpStationReader *reader, PpIniGroup *group, PpRole role,
                                          const char *title, GError **error);

/* A key's value without a trailing note. */
char *pp_station_require_words (PpIniGroup *group, const char *key, GError **error);
