/* Runs one of the factory's commands. No shell is involved, and a unit's texts reach it on standard input
 * only. */
#pragma once

#include "core/base/error.h"

typedef struct
{
  const char *title; /* "before-command" */
  const char *line;  /* split into words as a shell would, with nothing expanded */
  double deadline_s;
} PpHook;

typedef struct
{
  int status;
  char *output;     /* UTF-8; NULL if it wrote more than is kept */
  char *last_words; /* the last line of standard error, or "" */
} PpHookReply;

/* Succeeds if the command exited, with whatever status. At the deadline, or when cancelled, it is killed with
 * all that it started. */
gboolean pp_hook_run (const PpHook *self, const char *input, PpHookReply *reply, GCancellable *cancellable,
                      GError **error);

/* Words a status that is not success, and returns FALSE. */
gboolean pp_hook_fail (const PpHook *self, const PpHookReply *reply, GError **error);

void pp_hook_reply_clear (PpHookReply *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpHookReply, pp_hook_reply_clear)
