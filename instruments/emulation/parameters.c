/* Reading the parameters of commands. */
#include "instruments/emulation/device.h"

int
pp_emulator_parse_numbers (const char *text, int *numbers, int max_count)
{
  g_auto (GStrv) words = g_strsplit (text, ",", -1);
  int count = 0;

  for (; words[count] != NULL; count++)
    {
      guint64 number = 0;

      if (count == max_count || !g_ascii_string_to_unsigned (words[count], 10, 0, G_MAXINT, &number, NULL))
        return -1;
      numbers[count] = (int) number;
    }
  return count;
}

gboolean
pp_emulator_make_drive (const int codes[3], int bits, int link_bits, PpDrive *drive)
{
  int kept_bits = MIN (bits, link_bits);

  if (MAX (MAX (codes[0], codes[1]), codes[2]) > pp_full_code (bits))
    return FALSE;
  for (int i = 0; i < 3; i++)
    drive->channel[i] = (double) (codes[i] >> (bits - kept_bits)) / pp_full_code (kept_bits);
  return TRUE;
}
