/* Everything about one run. The window, reports and exports read nothing else. Only its maker, the sequencer
 * or the store, writes to a record; after that it is constant and may be shared between threads. */
#pragma once

#include "core/record/item.h"
#include "core/record/measurements.h"

typedef enum
{
  PP_VERDICT_ERROR,
  PP_VERDICT_PASS,
  PP_VERDICT_FAIL,
  PP_VERDICT_ABORTED,
} PpVerdict;

typedef enum
{
  PP_NOTE_CONDITION,  /* what the datasheet asks for; the station did not measure it */
  PP_NOTE_ASSUMPTION, /* a value of the model that the datasheet does not give legibly */
  PP_NOTE_METHOD,     /* what was done on this run */
  PP_NOTE_NOT_TESTED, /* the label of something that the model has and the plan left out */
  PP_NOTE_WARNING,    /* such as a retry, or a probe's own warning */
} PpNoteKind;

typedef struct
{
  PpNoteKind kind;
  char *text;
} PpNote;

typedef struct
{
  char *title;    /* "Meter 'center'" */
  char *driver;   /* "ca-410" */
  char *link;     /* "serial:/dev/ttyACM0" */
  char *identity; /* as the instrument gave it; "" if it did not */
} PpInstrumentNote;

typedef enum
{
  PP_SPAN_SETUP, /* connecting, zeroing and power */
  PP_SPAN_PATTERN,
  PP_SPAN_SETTLING,
  PP_SPAN_READING,
  PP_SPAN_CAPTURE,
  PP_SPAN_MOTION, /* of a stage, or of the operator's hand */
  PP_SPAN_ANALYSIS,
} PpSpanKind;

/* A stretch of a run's timeline. Spans may overlap. */
typedef struct
{
  PpSpanKind kind;
  double start_s; /* from the run's start */
  double duration_s;
  char *text;
} PpSpan;

/* Texts are valid UTF-8 and never NULL, except `reason`. */
typedef struct
{
  char *uuid;
  char *serial;
  int attempt; /* 1 for this model and serial's first run */
  char *model;
  char *plan;
  char *lot;
  char *operator_name;
  char *station;
  char *program_version;
  GDateTime *started; /* with the station's offset from UTC */
  double seconds;
  gboolean simulated;
  gboolean partial; /* the plan was less than `line` */
  PpVerdict verdict;
  char *reason; /* cause and remedy, for ERROR and ABORTED; also on a FAIL that left items unmeasured */

  int bits;
  double active_width_mm, active_height_mm;
  char *model_text;  /* the model file as it was */
  char *limits_hash; /* SHA-256 of the items' ids and limits */

  GPtrArray *items; /* PpItem */
  PpMeasurements *measurements;
  GPtrArray *instruments; /* PpInstrumentNote */
  GPtrArray *notes;       /* PpNote */
  GPtrArray *timeline;    /* PpSpan, by their ends */
} PpRecord;

/* The lists start empty, and the texts NULL. */
PpRecord *pp_record_new (void);
PpRecord *pp_record_ref (PpRecord *self);
void pp_record_unref (PpRecord *self);

/* A note that is already there is not added again. */
void pp_record_add_note (PpRecord *self, PpNoteKind kind, const char *text);
void pp_record_add_instrument (PpRecord *self, const char *title, const char *driver, const char *link,
                               const char *identity);

/* NULL if the plan had no such item. */
const PpItem *pp_record_find_item (const PpRecord *self, const char *id);

/* "PASS", "FAIL", "ERROR" or "ABORTED". */
extern const char *const pp_verdict_names[];
const char *pp_verdict_name (PpVerdict verdict);

/* "condition", "assumption", "method", "not_tested" or "warning". */
extern const char *const pp_note_kind_names[];
const char *pp_note_kind_name (PpNoteKind kind);

/* By PpSpanKind: "setup", "pattern" and so on. */
extern const char *const pp_span_kind_names[];

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpRecord, pp_record_unref)
