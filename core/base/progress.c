#include "core/base/progress.h"

gboolean
pp_progress_step (const PpProgress *self, gint64 done, gint64 total, GError **error)
{
  if (self == NULL)
    return TRUE;
  if (self->report != NULL && (done == total || done % (total / 100 + 1) == 0))
    self->report (done, total, self->user_data);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}
