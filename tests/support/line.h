/* A whole station in one process: a virtual bench on a simulated clock, the real drivers, and a store. */
#pragma once

#include "core/sequencer/sequencer.h"
#include "instruments/virtual/virtual-bench.h"
#include "tests/support/check.h"

typedef struct
{
  PpModel *model;
  PpUnit unit; /* the truth; line_change_unit after editing it */
  PpClock *clock;
  PpVirtualBench *virtual_bench;
  PpBench *bench;
  char *store_path;
  PpStore *store;
  PpObserver observer; /* goes on at every prompt */
  guint prompts;
  GCancellable *cancellable;
} Line;

/* `model` is a name or a file, and `unit` a virtual unit's name. */
Line *line_new (const char *model, const char *unit, PpProbeLayout layout);
Line *line_new_with (const char *model, const char *unit, const PpVirtualOptions *options);
void line_free (Line *self);
void line_change_unit (Line *self);

PpVirtualInstrument *line_instrument (const Line *self, const char *name);

/* `plan` is a name or a file. */
PpRecord *line_test (Line *self, const char *plan);

/* Fails the test if the record has no such item. */
const PpItem *record_item (const PpRecord *record, const char *id);

/* The ids of the items with that verdict, with spaces between them. */
char *record_ids_with (const PpRecord *record, PpItemVerdict verdict);

/* Prints the record's reason if the verdict is another. */
#define assert_verdict(record, expected) check_verdict (record, expected, __FILE__, __LINE__)
void check_verdict (const PpRecord *record, PpVerdict expected, const char *file, int line);

/* The notes of one kind, with a line for each. */
char *record_notes (const PpRecord *record, PpNoteKind kind);
#define assert_noted(record, kind, part) check_noted (record, kind, part, __FILE__, __LINE__)
void check_noted (const PpRecord *record, PpNoteKind kind, const char *part, const char *file, int line);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Line, line_free)
