/* The roles that an instrument can play. Calls block, have deadlines and can be cancelled. Slow ones are
 * split in two, a start that only sends and a finish that only waits, so that one thread keeps many
 * instruments busy.
 *
 * A driver's message leaves out its subject: "did not answer in 2 s. Check its cable." pp_instrument_blame
 * puts "Meter 'center' on serial:/dev/ttyACM0" before it. After any error but PP_ERROR_RANGE, cancellation
 * included, the caller disconnects, and connects again before the next call. */
#pragma once

#include "core/base/error.h"
#include "core/color/color.h"
#include "core/color/spectrum.h"
#include "core/model/geometry.h"
#include "core/waveform/waveform.h"

typedef struct PpInstrument PpInstrument;
typedef gboolean (*PpInstrumentCall) (PpInstrument *self, GCancellable *cancellable, GError **error);

typedef struct
{
  /* Returns once the generator has accepted it. Between two pictures without a box, the light makes one clean
   * step. */
  gboolean (*show) (PpInstrument *self, const PpPicture *picture, GCancellable *cancellable, GError **error);
  /* Turns the signal itself off or on. NULL where no such command is documented. */
  gboolean (*mute) (PpInstrument *self, gboolean muted, GCancellable *cancellable, GError **error);
  /* Before each run: drops what it remembers of the device, which may have been restarted. May be NULL. */
  void (*forget) (PpInstrument *self);
} PpGeneratorRole;

typedef struct
{
  PpXyz xyz;            /* cd/m2, and finite */
  gboolean below_range; /* the meter flagged it as too dark to trust */
  const char *warning;  /* a static text in the style of a driver's message, or NULL */
  PpSpectrum spectrum;  /* only from a meter with `spectra` */
} PpMeterReading;

typedef struct
{
  /* Before each unit, since the meter may have been restarted. May be NULL. */
  gboolean (*prepare) (PpInstrument *self, gboolean *needs_zero, GCancellable *cancellable, GError **error);
  PpInstrumentCall start_zero;
  PpInstrumentCall finish_zero;
  PpInstrumentCall start_reading;
  gboolean (*finish_reading) (PpInstrument *self, PpMeterReading *reading, GCancellable *cancellable,
                              GError **error);
} PpMeterRole;

typedef struct
{
  /* Recording begins as this returns. `n_samples` is at most `max_samples`. */
  gboolean (*start_capture) (PpInstrument *self, gsize n_samples, GCancellable *cancellable, GError **error);
  PpWaveform *(*finish_capture) (PpInstrument *self, GCancellable *cancellable, GError **error);
} PpWaveformRole;

/* Outputs that are on or off, by the numbers on the instrument. */
typedef struct
{
  gboolean (*is_on) (PpInstrument *self, int number, gboolean *on, GCancellable *cancellable, GError **error);
  /* Returns once it has read the new state back. */
  gboolean (*turn) (PpInstrument *self, int number, gboolean on, GCancellable *cancellable, GError **error);
  /* The last resort when it does not answer: sends "off" and waits for nothing. Needs no connection. */
  void (*cut) (PpInstrument *self, int number);
} PpSwitchRole;

typedef struct
{
  double volts;
  double trip_volts; /* above this the output must cut itself off */
  double max_amps;
} PpRailSetting;

typedef struct
{
  double volts, amps, watts;
  gboolean on;
  gboolean limiting; /* the load wants more than `max_amps` */
  gboolean tripped;  /* a protection has cut it off */
} PpRailState;

typedef struct
{
  PpSwitchRole outputs;
  /* For an output that is off. Returns once it has read the settings back. */
  gboolean (*set) (PpInstrument *self, int channel, const PpRailSetting *setting, GCancellable *cancellable,
                   GError **error);
  gboolean (*measure) (PpInstrument *self, int channel, PpRailState *state, GCancellable *cancellable,
                       GError **error);
} PpSupplyRole;

typedef struct
{
  gboolean (*read) (PpInstrument *self, double *celsius, double *humidity_percent, GCancellable *cancellable,
                    GError **error);
} PpClimateRole;

/* In the machine's own coordinates. */
typedef struct
{
  double x_mm, y_mm;
  double degrees; /* from the panel's normal; positive is to the right, or up */
} PpStagePosition;

typedef struct
{
  gboolean homed; /* else `position` means nothing */
  PpStagePosition position;
  PpStagePosition min, max;
} PpStageState;

/* A call that fails or is cancelled halts the stage before it returns. */
typedef struct
{
  /* These two are known once connected, and ask nothing. */
  PpStageState (*get_state) (const PpInstrument *self);
  double (*estimate_ms) (const PpInstrument *self, PpStagePosition from, PpStagePosition to);

  PpInstrumentCall home;
  gboolean (*start_move) (PpInstrument *self, PpStagePosition to, GCancellable *cancellable, GError **error);
  /* Returns once it is there and at rest. */
  PpInstrumentCall finish_move;
} PpStageRole;

typedef struct
{
  /* Opens the link, brings it in step so that no earlier reply can be taken for a later one, and sets
   * `identity`. */
  PpInstrumentCall connect;
  /* Does not wait for replies. Safe when not connected. */
  void (*disconnect) (PpInstrument *self);
  /* Frees the driver's own members, but not the struct. */
  void (*clear) (PpInstrument *self);

  const PpGeneratorRole *generator;
  const PpMeterRole *meter;
  const PpWaveformRole *waveform;
  const PpSupplyRole *supply;
  const PpSwitchRole *relays;
  const PpClimateRole *climate;
  const PpStageRole *stage;
} PpInstrumentClass;

typedef enum
{
  PP_WINDOWS_ANYWHERE,
  PP_WINDOWS_CENTERED, /* in the signal, and of the signal's own aspect */
  PP_WINDOWS_NONE,
} PpWindows;

/* The planes in which a stage's rotary axis can swing its probe. */
typedef enum
{
  PP_SWING_NONE,
  PP_SWING_HORIZONTAL,
  PP_SWING_VERTICAL,
  PP_SWING_BOTH, /* the operator turns the head from one to the other */
} PpSwing;

#define PP_MAX_SUPPLY_CHANNELS 3

/* Known from the station file alone, before anything is opened. */
typedef struct
{
  /* Generators. */
  int max_signal_pixels; /* in either direction */
  PpWindows windows;
  int bits;            /* codes with more are rounded; 0 for as many as any model has */
  gboolean stripes;    /* alternate rows */
  gboolean slow_steps; /* it cannot make the one clean step that a response time needs */

  /* Meters. */
  gboolean spectra;
  gboolean zeroes_capped; /* the operator must cover it for `start_zero` */
  double max_cd_m2;       /* 0 if not known */
  double min_cd_m2; /* a reading flagged as below the range is known only to be under this, or under itself */

  /* Waveform meters. */
  double sample_rate_hz;
  gsize max_samples;
  gboolean samples_in_cd_m2;
  gboolean ranges_each_step; /* one capture cannot hold steps of different sizes */

  /* Supplies, whose channels count from 1, and relay boards, whose coils count from 0. */
  int n_outputs;
  double max_volts[PP_MAX_SUPPLY_CHANNELS];
  double max_amps;

  /* Stages. */
  PpSwing swing;
  double max_degrees; /* to either side */
} PpCapabilities;

/* The first member of each driver's own struct. */
struct PpInstrument
{
  const PpInstrumentClass *class;
  char *title;   /* "Meter 'center'" */
  char *driver;  /* "ca-410" */
  char *address; /* "serial:/dev/ttyACM0" */
  char *identity;
  PpCapabilities can;
  gboolean connected;
  GDate calibration_due; /* its last good day; cleared if the station file gives none */
};

void pp_instrument_free (PpInstrument *self);

/* Does nothing if it is connected. Its error already names the instrument. */
gboolean pp_instrument_connect (PpInstrument *self, GCancellable *cancellable, GError **error);
void pp_instrument_disconnect (PpInstrument *self);

/* To be called after a failed call: names the instrument in `error` and, where the link may be out of step,
 * disconnects it. Returns FALSE. */
gboolean pp_instrument_blame (PpInstrument *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpInstrument, pp_instrument_free)
