/* Stores full of real records, made quickly: one unit is tested on the virtual bench, and its record is
 * stored again and again under other names. For invented figures to count and plot, see lots.h. */
#pragma once

#include "core/store/query.h"
#include "core/store/verify.h"
#include "tests/support/line.h"

#define APPEND_ONLY "Panelproof's records are append-only"

/* A whole `line` run of a good unit. */
PpRecord *stock_measure (void);

/* For a cmocka group: each test's state is such a record. */
int stock_set_up (void **state);
int stock_tear_down (void **state);

/* A path that no other test has, with no file yet. */
char *stock_new_path (void);

PpStore *stock_open (const char *location, PpStoreMode mode);

/* Both give `record` a new uuid and that serial. The first leaves the run unfinished. */
gboolean stock_begin (PpStore *store, PpRecord *record, const char *serial, GError **error);
gboolean stock_try_add (PpStore *store, PpRecord *record, const char *serial, GError **error);

/* Serials `prefix`1 to `prefix``count`. */
void stock_add (const char *path, PpRecord *record, const char *prefix, int count);

/* PpRecord, oldest first. */
GPtrArray *stock_read (const char *location);

char *stock_json (const PpRecord *record);

/* "kind:serial" for each finding, with spaces between; "" if the store is intact. `witnesses` may be NULL. */
char *stock_findings (const char *location, const PpWitnesses *witnesses);
#define assert_intact(location) assert_findings (location, "")
#define assert_findings(location, expected) assert_takes (stock_findings (location, NULL), expected)

/* As another program would: the first value of the last statement as text, "" for none, or SQLite's message.
 */
char *stock_ask (const char *path, const char *sql);

/* The same, as someone would who first takes the guards away. It must succeed. */
void stock_tamper (const char *path, const char *sql);

char *stock_hash_file (const char *path);
goffset stock_size_of (const char *path);

/* Frees `text`. */
#define assert_takes(text, expected)                                                                         \
  do                                                                                                         \
    {                                                                                                        \
      g_autofree char *taken = text;                                                                         \
      assert_string_equal (taken, expected);                                                                 \
    }                                                                                                        \
  while (0)
