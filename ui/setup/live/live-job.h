/* The job behind the live view. It reads until it is stopped, or until nobody has changed anything for as
 * long as the model lets a picture stand; that end is a success. Either way it leaves the panel black and
 * unpowered. */
#pragma once

#include "core/waveform/flicker.h"
#include "ui/workplace/job.h"

typedef struct
{
  PpPattern pattern;
  gboolean flicker;
  guint serial; /* the caller's; comes back in each sample */
} PpLiveWish;

/* The job's message. */
typedef struct
{
  guint serial;
  gboolean has_reading, below_range, has_flicker;
  PpXyz xyz;
  PpFlicker flicker;
  char *problem; /* or NULL */
} PpLiveSample;

PpJob *pp_live_job_new (PpModel *model, const char *probe, PpLiveWish wish);

/* From the main loop, while it runs. */
void pp_live_job_wish (PpJob *job, PpLiveWish wish);
