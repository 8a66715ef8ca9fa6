/* The options and set-up of every command that uses a bench: a model, a station and the store. */
#pragma once

#include "app/cli/cli.h"
#include "instruments/station/station.h"
#include "instruments/trace/recorder.h"
#include "instruments/trace/replay.h"

typedef struct
{
  char *model_name;
  char *station_path;
  char *virtual_unit;
  char *store_path;
  char *trace_path;
  char *replay_path;
  gboolean fast;

  PpModel *model;
  PpStation *station;
  PpStore *store;
  PpRecorder *recorder;
  PpReplay *replay;
} PpSession;

/* --model, --station, --virtual, --fast, --db, --trace and --replay, for pp_cli_parse. */
GOptionGroup *pp_session_options (PpSession *self);

/* --model and --virtual alone. */
GOptionGroup *pp_session_unit_options (PpSession *self);

/* --station, --trace and --replay alone. */
GOptionGroup *pp_session_station_options (PpSession *self);

gboolean pp_session_load_model (PpSession *self, GError **error);

/* Whether the options name one bench. pp_session_load begins with this. */
gboolean pp_session_check_bench (const PpSession *self, GError **error);

/* Reads the model and the station file. Opens no instrument. */
gboolean pp_session_load (PpSession *self, GError **error);

/* The same without the model, which only the virtual bench needs. */
gboolean pp_session_load_station (PpSession *self, GError **error);

/* Apart from loading, so that bad input is refused before a database is made. */
gboolean pp_session_open_store (PpSession *self, GError **error);

void pp_session_clear (PpSession *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpSession, pp_session_clear)
