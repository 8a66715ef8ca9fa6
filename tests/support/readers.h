/* Reads our files with programs that others wrote. */
#pragma once

#include <glib.h>

/* The standard output of a program, which must succeed and print no complaint. The list ends with NULL. */
char *output_of (const char *program, ...) G_GNUC_NULL_TERMINATED;

/* With each run of white space as one space. */
char *pdf_text (const char *path);

/* What Python prints for an expression of `data`, the file's content. NaN and Infinity are refused. */
char *json_query (const char *path, const char *expression);

/* What Python prints for an expression, after `setup` has read the file at `path`. */
void check_python (const char *path, const char *setup, const char *expression, const char *expected);

guint count_of (const char *text, const char *part);

/* A cmocka set-up and tear-down for a locale that writes 1,5. */
int use_decimal_comma (void **state);
int use_decimal_point (void **state);
