/* What the driver and the emulator of a GRBL controller share. */
#pragma once

#include <glib.h>

#define PP_GRBL_TIMEOUT_MS 2000

#define GRBL_AXES 3
#define GRBL_RESET "\x18"

/* The numbers of the settings. The last three are followed by those of Y and Z. */
enum
{
  GRBL_INCHES = 13,
  GRBL_SOFT_LIMITS = 20,
  GRBL_HOMING = 22,
  GRBL_PULL_OFF_MM = 27,
  GRBL_MM_PER_MINUTE = 110,
  GRBL_MM_PER_S2 = 120,
  GRBL_TRAVEL_MM = 130,
  GRBL_SETTINGS = GRBL_TRAVEL_MM + GRBL_AXES,
};

typedef struct
{
  double mm[GRBL_AXES];
} PpGrblPlace;

/* A straight move from rest to rest, in which no axis passes its own limits. */
typedef struct
{
  double length_mm;
  double mm_per_s2;
  double top_mm_per_s;
  double seconds;
} PpGrblMove;

PpGrblMove pp_grbl_plan_move (const double settings[GRBL_SETTINGS], PpGrblPlace from, PpGrblPlace to);
