/* cmocka, and the assertions and files that most tests need. */
#pragma once

#include <gio/gio.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

/* NaN is near nothing. */
#define assert_near(value, expected, tolerance)                                                              \
  check_near (value, expected, tolerance, #value, __FILE__, __LINE__)
#define assert_within_percent(value, expected, percent)                                                      \
  assert_near (value, expected, fabs ((double) (expected)) * (percent) / 100.0)
#define assert_contains(text, part) check_contains (text, part, __FILE__, __LINE__)
#define assert_no_error(error) check_no_error (error, __FILE__, __LINE__)
#define assert_error_says(error, part) assert_contains ((error) != NULL ? (error)->message : NULL, part)

void check_near (double value, double expected, double tolerance, const char *name, const char *file,
                 int line);
void check_contains (const char *text, const char *part, const char *file, int line);
void check_no_error (const GError *error, const char *file, int line);

/* A file of the checkout. */
char *source_path (const char *relative);

/* A file under ../shared/data. Skips the test where that folder is absent, so call it before allocating. */
char *public_data_path (const char *relative);

/* A name in a folder that is removed when the test program ends. Its parent folders exist. */
char *scratch_path (const char *relative);

/* Writes a scratch file and returns its path. */
char *scratch_file (const char *relative, const char *text);

/* Whether PANELPROOF_FULL_TESTS asks for long suites in full rather than a seeded sample. */
gboolean full_tests_wanted (void);
