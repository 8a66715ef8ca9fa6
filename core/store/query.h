/* Finds stored results, on SQLite or PostgreSQL. A unit is a model and a serial; its real and its simulated
 * runs are two units. An attempt is judged if it ended in PASS or FAIL. */
#pragma once

#include "core/base/progress.h"
#include "core/store/store.h"

#define PP_NOTHING_MATCHES "No stored result matches. Check the filters and the database."
#define PP_FILTER_MAX_SERIALS 10000

typedef enum
{
  PP_SOURCE_ANY, /* yields and statistics then take the real results, or the simulated if there are no real */
  PP_SOURCE_REAL,
  PP_SOURCE_SIMULATED,
} PpSource;

typedef enum
{
  PP_ATTEMPTS_USUAL, /* all in lists and exports; the first in statistics */
  PP_ATTEMPTS_ALL,
  PP_ATTEMPTS_FIRST, /* each unit's first judged one; with `lot`, its first in that lot */
  PP_ATTEMPTS_LAST,  /* each unit's last judged one, in whichever lot */
} PpAttempts;

/* It borrows its members. Those that are NULL or 0 match anything, and so does a NULL filter. */
typedef struct
{
  const char *model; /* in any case of ASCII letters */
  const char *lot;
  const char *serial;
  const char *verdict;        /* "PASS", "FAIL", "ERROR" or "ABORTED", in any letter case */
  const char *const *serials; /* any of these; ends in NULL */
  const char *serial_part;    /* anywhere in the serial, in any case of ASCII letters */
  const char *failed_item;    /* an item's id */
  const char *station;
  GDateTime *from;  /* started at or after this */
  GDateTime *until; /* and before this */
  PpSource source;
  PpAttempts attempts;
} PpFilter;

/* A copy that owns its members, to hand to another thread. */
PpFilter *pp_filter_copy (const PpFilter *self);
void pp_filter_free (PpFilter *self);

/* What PP_ATTEMPTS_USUAL comes to there. */
PpAttempts pp_filter_attempts_for_statistics (const PpFilter *self);

/* "2026-03-01", or that with a time and perhaps an offset; local time without one. As an `end`, a day alone
 * means the midnight after it. */
GDateTime *pp_filter_parse_time (const char *text, gboolean end, GError **error);

/* One serial on each line or, if the first line has a heading such as "serial", that column of a table. */
GStrv pp_filter_parse_serials (const char *text);

/* A line of a list. Texts are never NULL. */
typedef struct
{
  gint64 id; /* within this database */
  char *uuid, *serial, *model, *plan, *lot, *operator_name, *station;
  int attempt;
  gint64 started_us; /* since 1970 in UTC */
  int utc_offset_s;
  double seconds; /* NAN if the run never ended */
  gboolean simulated, partial;
  PpVerdict verdict;
  char *reason;       /* "" if there is none */
  char *failed_items; /* their labels, with commas; "" in pp_results_each_row */
} PpSummary;

void pp_summary_free (PpSummary *self);

gboolean pp_summary_is_judged (const PpSummary *self);

/* With the station's offset. */
GDateTime *pp_summary_get_started (const PpSummary *self);

/* PpSummary, newest first. */
GPtrArray *pp_store_list (PpStore *self, const PpFilter *filter, gint64 offset, guint limit, GError **error);

/* PpSummary of all the attempts of that attempt's unit, newest first. */
GPtrArray *pp_store_list_attempts (PpStore *self, gint64 id, GError **error);

typedef struct
{
  gint64 attempts;
  gint64 by_verdict[PP_VERDICT_ABORTED + 1];
  gint64 simulated;
} PpCounts;

gboolean pp_store_count (PpStore *self, const PpFilter *filter, PpCounts *counts, GError **error);

typedef enum
{
  PP_FIELD_MODEL,
  PP_FIELD_LOT,
  PP_FIELD_STATION,
  PP_FIELD_FAILED_ITEM, /* ids */
  PP_FIELD_SERIAL,
} PpField;

/* Sorted, and without the empty text. */
GStrv pp_store_list_values (PpStore *self, const PpFilter *filter, PpField field, GError **error);

/* Of the units whose first judged attempt matches the filter. For a shift, set `from`: a retest of an earlier
 * shift's unit then does not count. */
typedef struct
{
  gint64 units;
  gint64 passed_first;
  gint64 passed_last; /* at their last judged attempt, within the filter's `lot` and `until` */
  gboolean simulated;
} PpYield;

gboolean pp_store_yield (PpStore *self, const PpFilter *filter, PpYield *yield, GError **error);

/* NAN with no units. */
double pp_yield_first_percent (const PpYield *self);
double pp_yield_final_percent (const PpYield *self);

/* Turns PP_SOURCE_ANY into one source, as described there. */
gboolean pp_store_settle_source (PpStore *self, PpFilter *filter, GError **error);

typedef gboolean (*PpRecordFunc) (PpRecord *record, gpointer user_data, GError **error);

/* Oldest first, one at a time. Stops when `func` fails. query-results.h has more ways to read many. */
gboolean pp_store_each_record (PpStore *self, const PpFilter *filter, PpRecordFunc func, gpointer user_data,
                               GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpFilter, pp_filter_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSummary, pp_summary_free)
