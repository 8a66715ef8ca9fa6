#include "instruments/devices/klein-k10/protocol.h"

#include <math.h>

#define SIGN 0x8000
#define MAX_MAGNITUDE 0x7FFF

double
pp_k10_decode (const guint8 bytes[K10_FLOAT_SIZE])
{
  guint word = pp_k10_word (bytes);
  double magnitude = ldexp (word & MAX_MAGNITUDE, (gint8) bytes[2] - 16);

  return (word & SIGN) != 0 ? -magnitude : magnitude;
}

void
pp_k10_encode (double value, guint8 bytes[K10_FLOAT_SIZE])
{
  int exponent = 0;
  guint word = (guint) MIN (lround (ldexp (frexp (fabs (value), &exponent), 15)), MAX_MAGNITUDE);

  if (word == 0 || exponent < G_MININT8)
    word = 0;
  bytes[0] = (guint8) ((value < 0 ? word | SIGN : word) >> 8);
  bytes[1] = (guint8) word;
  bytes[2] = word != 0 ? (guint8) (exponent + 1) : 0;
}

int
pp_k10_green_range (guint8 range)
{
  return 1 + 2 * ((range & 0x1F) / 3 % 3) + (range >> 6 & 1);
}
