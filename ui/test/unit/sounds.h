/* The verdict for the ear: rising for PASS, low and falling for FAIL, three pips for anything that needs a
 * look. */
#pragma once

#include <glib.h>

typedef enum
{
  PP_SOUND_PASS,
  PP_SOUND_FAIL,
  PP_SOUND_ERROR,
  PP_SOUND_PROMPT,
} PpSound;

typedef struct PpSounds PpSounds;

PpSounds *pp_sounds_new (void);
void pp_sounds_free (PpSounds *self);

/* Does not wait. With no sound card, it rings the display's bell for FAIL and ERROR. */
void pp_sounds_play (PpSounds *self, PpSound sound);
