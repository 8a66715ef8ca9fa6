/* The keys of a station file that belong to the station, and not to a driver. For this folder. */
#pragma once

#include "core/bench/bench.h"
#include "core/text/ini.h"

/* Each gives the instrument its place on the bench. The bench owns it already. */
gboolean pp_station_keys_generator (PpBench *bench, PpInstrument *instrument, PpIniGroup *group,
                                    GError **error);
gboolean pp_station_keys_meter (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error);
gboolean pp_station_keys_waveform (PpBench *bench, PpInstrument *instrument, PpIniGroup *group,
                                   GError **error);
gboolean pp_station_keys_supply (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error);
gboolean pp_station_keys_relays (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error);
gboolean pp_station_keys_climate (PpBench *bench, PpInstrument *instrument, PpIniGroup *group,
                                  GError **error);
gboolean pp_station_keys_stage (PpBench *bench, PpInstrument *instrument, PpIniGroup *group, GError **error);

gboolean pp_station_keys_calibration_date (PpInstrument *instrument, PpIniGroup *group, GError **error);

/* The groups that hold no instrument. */
gboolean pp_station_keys_station (PpBench *bench, PpIniGroup *group, GError **error);
gboolean pp_station_keys_golden (PpBench *bench, PpIniGroup *group, GError **error);
gboolean pp_station_keys_conoscope (PpBench *bench, PpIniGroup *group, GError **error);
