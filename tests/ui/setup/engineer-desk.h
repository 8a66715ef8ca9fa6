/* What an engineer does at the desk. */
#pragma once

#include "tests/ui/desk.h"

#define PASSWORD "correct horse"
#define NAME "<b>Line</b> & co"

/* By their keys. */
typedef enum
{
  GUIDED_STEPS = 4,
  LIVE_VIEW,
  SETTINGS,
} Section;

char *config_path (const Desk *desk, const char *name);
char *read_config (const Desk *desk, const char *name);
void assert_config_has (const Desk *desk, const char *name, const char *part);
void set_password (const Desk *desk);
void press (const Desk *desk, const char *label);
void show_section (Desk *desk, const char *title);
void open_set_up (Desk *desk);
void open_section (Section section);
void type_password (const Desk *desk, const char *password);
void begin_unlocking (const Desk *desk);
void unlock (const Desk *desk);
/* `field` is a pattern for its line, up to the "=". */
void retype (Desk *desk, const char *field, const char *text);

/* On served emulators: a probe on a stage, a supply, relays and a climate sensor. Unlocked, at the guided
 * steps. */
void open_with_fixture (Desk *desk, const char *cli_program);
