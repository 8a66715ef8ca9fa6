/* One driver with its emulator, in light that the test sets. */
#pragma once

#include "instruments/driver/driver.h"
#include "tests/instruments/support/fake-light.h"
#include "tests/instruments/support/script-link.h"
#include "tests/support/check.h"

#define RIG_SAMPLES 24

typedef struct
{
  const PpDriver *driver;
  gboolean records; /* as a waveform meter */
  PpClock *clock;
  PpVirtualPanel panel;
  PpSensor sensor;
  PpEmulator *emulator;
  PpLink *link; /* the instrument's */
  PpInstrument *instrument;
  GCancellable *stop;
  GError *error; /* of the last call below */
  PpMeterReading reading;
} Rig;

/* The names of the generators and meters that have an emulator, with " waveform" for a second role. */
GStrv rig_list_drivers (void);

/* On a simulated clock. `keys` are lines of a station file, besides the driver's `emulator_keys`. */
Rig *rig_new (const char *driver, const char *keys);
Rig *rig_new_scripted (const char *driver, const char *keys);

/* On the real clock, and with no instrument until a link is attached. */
Rig *rig_new_real (const char *driver);
void rig_attach (Rig *self, PpLink *link, const char *keys);
void rig_free (Rig *self);

/* These treat a failed call as the sequencer does. */
gboolean rig_connect (Rig *self);
gboolean rig_show (Rig *self, PpPicture picture);
gboolean rig_prepare (Rig *self, gboolean *zeroed);
gboolean rig_read (Rig *self);
PpWaveform *rig_capture (Rig *self, gsize n_samples);

/* Both have 10 bits, on a signal of 3840 x 2160. */
PpPicture rig_gray (int code);
PpPicture rig_white_box_on_gray (PpPixelRect box);

/* Connects if need be, and shows, reads or captures `level`, from 1 to 1023. It may fail, but if it succeeds
 * the result must be right. */
gboolean rig_work (Rig *self, int level);

/* The same in two steps, for when the emulator runs in another thread. */
void rig_set_light (Rig *self, int level);
gboolean rig_work_in_set_light (Rig *self, int level);

void assert_works (Rig *self, int level);
void assert_failed_with (const Rig *self, PpError code, const char *part);

/* Presses Stop from another thread, while an instrument that will not answer is waited for. */
void assert_stop_ends_work (Rig *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Rig, rig_free)
