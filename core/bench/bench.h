/* The instruments of one station, by role. They stay connected between units. For one thread at a time. */
#pragma once

#include "core/base/clock.h"
#include "core/bench/corners.h"

typedef enum
{
  PP_MOUNT_FIXED,
  PP_MOUNT_HAND,
  PP_MOUNT_STAGE,
} PpMount;

typedef struct
{
  PpInstrument *instrument;
  char *name; /* the user's word for it */
  PpMount mount;
  PpPoint at;          /* when fixed */
  double zero_minutes; /* how long a zero calibration holds; 0 for as long as the meter says */
  gboolean zeroed;     /* since this program started */
  gint64 zeroed_us;
} PpProbe;

/* What a station can switch, in the order of switching on. */
typedef enum
{
  PP_FEED_PANEL,
  PP_FEED_SIGNAL,
  PP_FEED_BACKLIGHT,
  PP_FEED_DIMMING,
  PP_FEED_ENABLE,
  PP_FEED_COUNT,
} PpFeedKind;

typedef struct
{
  PpInstrument *instrument; /* a supply or a relay board; NULL where the fixture sees to it */
  int number;
} PpFeed;

typedef struct
{
  PpInstrument *instrument; /* or NULL */
  gboolean has_corners;     /* from the station file; taught ones come first */
  PpCorners corners;
  gboolean parks;
  PpStagePosition park;
} PpStage;

/* How far the golden unit may read from its stored figures, and what follows if it does. */
typedef struct
{
  gboolean blocks;
  double hours; /* how long a check holds; 0 if none is required */
  double luminance_percent, contrast_percent, response_percent, xy;
} PpGoldenRule;

typedef struct
{
  char *name;
  gboolean simulated;
  PpClock *clock;    /* not owned */
  double latency_ms; /* the longest that an accepted picture usually takes to reach the panel */
  PpInstrument *generator;
  GPtrArray *probes;               /* PpProbe */
  PpInstrument *waveform;          /* looks at the center; or NULL */
  gboolean operator_shows_stripes; /* from the generator's own front panel */
  PpFeed feeds[PP_FEED_COUNT];
  gboolean seen_off; /* since this program started */
  gint64 off_us;     /* every feed has been off since */
  PpStage stage;
  PpInstrument *climate;  /* or NULL */
  char *conoscope_folder; /* or NULL */
  gboolean lapsed_calibration_blocks;
  PpGoldenRule golden;
  GPtrArray *instruments; /* owns all of the above */
  GData *learned;         /* what the sequencer keeps from one unit for the next */
} PpBench;

PpBench *pp_bench_new (const char *name, PpClock *clock);
void pp_bench_free (PpBench *self);

/* Each takes the instrument, unless the bench has it already. */
void pp_bench_add_instrument (PpBench *self, PpInstrument *instrument);
void pp_bench_set_generator (PpBench *self, PpInstrument *instrument);
void pp_bench_set_waveform (PpBench *self, PpInstrument *instrument);
PpProbe *pp_bench_add_probe (PpBench *self, PpInstrument *instrument, const char *name, PpMount mount,
                             PpPoint at);

/* The probe to read a point with: a fixed one before one that has to be moved. NULL if there is none. */
PpProbe *pp_bench_find_probe (const PpBench *self, PpPoint point, gboolean spectrum);

/* The probe that the stage carries, or NULL. */
PpProbe *pp_bench_stage_probe (const PpBench *self);

/* The probe that is also the waveform meter, or NULL. */
PpProbe *pp_bench_waveform_probe (const PpBench *self);

/* The error lists the names that there are. */
PpProbe *pp_bench_probe_named (const PpBench *self, const char *name, GError **error);

/* The named one or, with no name, the one that reads the center. */
PpProbe *pp_bench_choose_probe (const PpBench *self, const char *name, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpBench, pp_bench_free)
