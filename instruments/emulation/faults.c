#include "instruments/emulation/faults.h"

#include <string.h>

static void
use_once (GArray *faults, guint index)
{
  PpFault *fault = &g_array_index (faults, PpFault, index);

  if (fault->count <= 1)
    g_array_remove_index (faults, index);
  else if (fault->count != G_MAXUINT)
    fault->count--;
}

PpFault
pp_faults_take (GArray *faults)
{
  PpFault striking = { PP_FAULT_NONE };

  for (guint i = faults->len; i-- > 0;)
    {
      PpFault *fault = &g_array_index (faults, PpFault, i);

      if (fault->exchange > 0)
        fault->exchange--;
      else
        {
          striking = *fault;
          use_once (faults, i);
        }
    }
  return striking;
}

gboolean
pp_faults_refuse_connection (GArray *faults)
{
  for (guint i = 0; i < faults->len; i++)
    if (g_array_index (faults, PpFault, i).kind == PP_FAULT_HANG_UP
        && g_array_index (faults, PpFault, i).exchange == 0)
      {
        use_once (faults, i);
        return TRUE;
      }
  return FALSE;
}

static guint
measure_body (const GByteArray *reply, const char *line_ends)
{
  guint size = reply->len;

  while (line_ends != NULL && size > 0 && reply->data[size - 1] != 0
         && strchr (line_ends, reply->data[size - 1]) != NULL)
    size--;
  return size;
}

void
pp_fault_damage_reply (const PpFault *self, GByteArray *reply, const char *line_ends)
{
  guint body = measure_body (reply, line_ends);
  guint cut_end = self->keep_line_end ? body : reply->len;

  /* The top bit is set, as it often is at a wrong baud rate. */
  for (guint i = 0; self->kind == PP_FAULT_GARBAGE && i < body; i++)
    reply->data[i] = (guint8) (0x80 | (((i + 1) * 2654435761U) >> 25));
  if (self->kind == PP_FAULT_CUT && self->length < cut_end)
    g_byte_array_remove_range (reply, (guint) self->length, cut_end - (guint) self->length);
}
