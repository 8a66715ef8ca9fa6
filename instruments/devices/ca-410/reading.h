/* The reply to MES,2. */
#pragma once

#include "instruments/devices/konica-minolta/dialog.h"

#define PP_CA410_READING_FIELDS 10
#define PP_CA410_VALUE_WIDTH 9
#define PP_CA410_NO_RESULT "-99999999"

/* The numbers of MDS. */
typedef enum
{
  PP_CA410_MODE_XY = 0,
  PP_CA410_MODE_TEMPERATURE = 1,
  PP_CA410_MODE_UV = 5,
  PP_CA410_MODE_XYZ = 7,
  PP_CA410_MODE_WAVELENGTH = 8,
} PpCa410Mode;

/* The nn of OKnn is a sum of these. */
typedef enum
{
  PP_CA410_FOREIGN_CALIBRATION = 1,
  PP_CA410_DRIFTED = 2,
  PP_CA410_BELOW_RANGE = 4,
  PP_CA410_NO_PERIOD = 8,
  PP_CA410_LOW_BATTERY = 64,
} PpCa410Warning;

gboolean pp_ca410_parse_reading (const PpKmReply *reply, PpMeterReading *reading, GError **error);
