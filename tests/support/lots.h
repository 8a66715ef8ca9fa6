/* A database of invented results, made once for each test program.
 *
 * Lot L1 has the real units U01 to U30, on March 1, 2026: the odd ones at station A, and the even ones at B.
 * U05, U10 and U15 fail on luminance (705, 710, 715), and U20 on white y. U07 has an ERROR before it passes.
 * On March 2, U05 passes and U10 fails again. The lot also has two simulated units, U01, which fails, and S2.
 * Lot "odd" has one unit for each of LOTS_ODD_SERIALS, and lot L2 a bar module and a run that never ended.
 */
#pragma once

#include "core/store/query.h"
#include "tests/support/program.h"
#include "tests/support/readers.h"
#include "tests/support/samples.h"

#define LOTS_MODEL "S485AJ1-A01"
#define LOTS_ODD_SERIALS "=1+2", "000123", "../x", "<b>#d", "面板甲一", "a\"b,c;d", "<r><x</r>", "5%_'"
#define LOTS_ATTEMPTS 45

const char *lots_path (void);
PpStore *lots_open (void);

/* A passed unit, started that many minutes after March 1, 2026 began at UTC+8. */
PpRecord *lots_unit (const char *serial, const char *lot, int minute);
void lots_set_value (PpRecord *record, const char *id, double value);

/* Judges the record by its items, unless it has a reason, then stores and frees it. */
void lots_add (PpStore *store, PpRecord *record);

/* Runs `export` on that database, which must succeed, and returns the path of the scratch file `name`. */
#define lots_export(format, name, ...) lots_export_with (format, name, ARGUMENTS (__VA_ARGS__))
char *lots_export_with (const char *format, const char *name, const char *const *options);
