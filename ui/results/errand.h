/* Work for a widget, off the main loop: a query, a drawing, an export. */
#pragma once

#include "ui/results/counted.h"
#include "ui/results/inquiry.h"

typedef struct
{
  PpStore *store;  /* open for reading, if the kind `reads_store` */
  PpFilter filter; /* the inquiry's when the errand began; the work may change it */
  const PpProgress *progress;
} PpErrandContext;

typedef struct
{
  /* On a thread, so it must touch no widget. It leaves its results in `data`. */
  gboolean (*work) (PpErrandContext *context, gpointer data, GError **error);

  /* In the main loop, unless the owner is gone or the errand was dropped. `problem` is NULL after success. */
  void (*done) (gpointer owner, gpointer data, const char *problem);

  const char *title; /* untranslated. With one, slow work shows its progress and can be cancelled */
  gboolean reads_store;
  gboolean independent; /* otherwise it drops the owner's earlier errand of this kind */
} PpErrandKind;

/* Takes `data`, which is from PP_COUNTED_NEW. */
void pp_errand_start (PpInquiry *inquiry, const PpErrandKind *kind, gpointer owner, gpointer data);
void pp_errand_drop (const PpErrandKind *kind, gpointer owner);

/* How an errand went, over the window. A problem stays until it is dismissed. */
void pp_errand_tell (gpointer widget, const char *problem, const char *success);
void pp_errand_tell_saved (gpointer widget, const char *problem, const char *path);
