/* An operator's desk: the real `panelproof`, a keyboard, a scanner, a mouse and the store behind them. */
#pragma once

#include "core/record/record.h"
#include "tests/ui/screen.h"

#define DESK_MODEL "S485AJ1-A01"
#define DESK_TEST(test) cmocka_unit_test_setup_teardown (test, desk_set_up, desk_tear_down)

typedef struct
{
  GSubprocess *window, *bench;
  int pid;
  char *store_path;
  char *config_folder; /* the window's XDG_CONFIG_HOME; each test has its own */
} Desk;

/* The arguments are the paths of `panelproof` and `panelproof-cli`, then perhaps a pattern of test names. */
void desk_init (int argc, char **argv);
int desk_set_up (void **state);
int desk_tear_down (void **state);

/* `name` is a path inside the configuration folder, such as "panelproof/settings.ini". */
void desk_write_config (Desk *self, const char *name, const char *text);

/* Returns when the window is ready for a scan. The options end with NULL. */
void desk_open (Desk *self, const char *option, ...) G_GNUC_NULL_TERMINATED;

/* With these options, --db and no others. Does not wait: for a first start, or a second one. */
void desk_launch (Desk *self, const char *const *options);

/* "Test", "Results" or "Set-up". */
void desk_show_page (Desk *self, const char *title);

/* On emulators with one hand-held probe, and scans `serial`. The test then rests at its first prompt for as
 * long as the caller likes. */
void desk_open_at_prompt (Desk *self, const char *serial);

/* Runs the program to its end with no display. Returns its exit status. */
int desk_run_without_display (const char *const *options, char **messages);

/* At a scanner's pace. "\n" is Enter. */
void desk_scan (const char *text);

/* At a person's pace, after a moment's pause. Keys are X keysyms, with spaces between them. */
void desk_press (const char *keys);
void desk_click (Desk *self, const char *pattern);

void desk_wait_for_verdict (Desk *self, const char *serial, const char *word);
int desk_wait_for_exit (Desk *self);

/* PpRecord, oldest first. */
GPtrArray *desk_read_store (Desk *self);

/* Each run is "serial verdict", and ends with ";". */
void desk_assert_stored (Desk *self, const char *runs);
