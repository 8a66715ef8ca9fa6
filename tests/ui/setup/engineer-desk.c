#include "tests/ui/setup/engineer-desk.h"

#include "core/settings/config-file.h"
#include "core/settings/password.h"

char *
config_path (const Desk *desk, const char *name)
{
  return g_build_filename (desk->config_folder, "panelproof", name, NULL);
}

char *
read_config (const Desk *desk, const char *name)
{
  g_autofree char *path = config_path (desk, name);

  return pp_config_file_load (path, NULL);
}

void
assert_config_has (const Desk *desk, const char *name, const char *part)
{
  g_autofree char *text = read_config (desk, name);

  assert_contains (text, part);
}

void
set_password (const Desk *desk)
{
  g_autofree char *path = config_path (desk, "password");

  assert_true (pp_password_set (path, PASSWORD, NULL));
}

void
press (const Desk *desk, const char *label)
{
  g_autofree char *pattern = g_strdup_printf ("^push button\\|[^|]*\\|%s[^|]*(\\|focused)?$", label);

  screen_press (desk->pid, pattern);
}

void
show_section (Desk *desk, const char *title)
{
  g_autofree char *pattern = g_strdup_printf ("^list item\\|\\|%s", title);

  desk_click (desk, pattern);
}

void
open_set_up (Desk *desk)
{
  desk_show_page (desk, "Set-up");
  screen_wait_for (desk->pid, "\\|Gray-to-gray worst\\|Guard band=");
}

/* Both keys come at once, so that the Models section is not built on the way. It would double what each
 * reading of the screen costs. */
void
open_section (Section section)
{
  g_autofree char *command = g_strdup_printf ("xdotool sleep 0.25 key --delay 0 alt+3 ctrl+%d", section);
  int status = -1;

  assert_true (g_spawn_command_line_sync (command, NULL, NULL, &status, NULL));
  assert_int_equal (status, 0);
}

void
type_password (const Desk *desk, const char *password)
{
  screen_wait_for (desk->pid, "\\|Password.*\\|focused");
  desk_scan (password);
  desk_press ("Return");
}

void
begin_unlocking (const Desk *desk)
{
  press (desk, "Unlock");
  screen_wait_for (desk->pid, "\\|Your name=\\|focused");
  desk_scan (NAME "\t");
}

void
unlock (const Desk *desk)
{
  begin_unlocking (desk);
  type_password (desk, PASSWORD);
  screen_wait_for (desk->pid, "\\|Engineer\\|" NAME "$");
}

void
retype (Desk *desk, const char *field, const char *text)
{
  desk_click (desk, field);
  desk_press ("ctrl+a");
  desk_scan (text);
}

static gboolean
file_exists (gconstpointer path)
{
  return g_file_test (path, G_FILE_TEST_EXISTS);
}

void
open_with_fixture (Desk *desk, const char *cli_program)
{
  g_autofree char *station = config_path (desk, "station.ini");

  set_password (desk);
  desk->bench = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL, cli_program, "bench", "--model",
                                  DESK_MODEL, "--probes", "stage", "--supply", "--relays", "--climate",
                                  "--station-out", station, NULL);
  assert_true (wait_until (file_exists, station));
  desk_open (desk, "--station", station, NULL);
  open_section (GUIDED_STEPS);
  unlock (desk);
}
