/* Finds the even sampling behind time stamps that are rounded or jittered. For waveform-file.c. */
#pragma once

#include <glib.h>

typedef enum
{
  PP_STAMPS_EVEN,
  PP_STAMPS_STILL,  /* most of them do not advance */
  PP_STAMPS_GAP,    /* samples are missing before `fault_index` */
  PP_STAMPS_REPEAT, /* the sample at `fault_index` is one too many */
  PP_STAMPS_UNEVEN, /* the rate changes, and `fault_index` is the farthest from where it should be */
} PpStampsVerdict;

typedef struct
{
  PpStampsVerdict verdict;
  double interval;
  gsize fault_index;
} PpStampsFit;

/* At least two stamps, none less than the one before. */
PpStampsFit pp_time_stamps_fit (const double *stamps, gsize n_stamps);
