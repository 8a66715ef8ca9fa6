#include "tests/ui/desk.h"

#include "core/store/query.h"

#include <signal.h>
#include <stdlib.h>

static const char *window_program, *cli_program;

void
desk_init (int argc, char **argv)
{
  g_assert (argc >= 3);
  window_program = argv[1];
  cli_program = argv[2];
  if (argc > 3)
    cmocka_set_test_filter (argv[3]);
}

void
desk_write_config (Desk *self, const char *name, const char *text)
{
  g_autofree char *path = g_build_filename (self->config_folder, name, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  assert_int_equal (g_mkdir_with_parents (folder, 0700), 0);
  assert_true (g_file_set_contents (path, text, -1, NULL));
}

int
desk_set_up (void **state)
{
  Desk *self = g_new0 (Desk, 1);
  g_autofree char *folder = g_uuid_string_random ();
  g_autofree char *name = g_build_filename (folder, "results.db", NULL);

  self->store_path = scratch_path (name);
  self->config_folder = g_strconcat (self->store_path, ".config", NULL);
  desk_write_config (self, "gtk-4.0/settings.ini",
                     "[Settings]\ngtk-print-backends=file\ngtk-cursor-blink=false\n");
  *state = self;
  return 0;
}

static void
end_process (GSubprocess *process)
{
  g_subprocess_force_exit (process);
  g_subprocess_wait (process, NULL, NULL);
  g_object_unref (process);
}

/* Every test also shows that the window closes cleanly from the state that the test left it in. */
int
desk_tear_down (void **state)
{
  g_autofree Desk *self = *state;
  int status = 4;

  if (self->window != NULL)
    {
      g_subprocess_send_signal (self->window, SIGTERM);
      status = desk_wait_for_exit (self);
    }
  g_clear_pointer (&self->bench, end_process);
  g_free (self->store_path);
  g_free (self->config_folder);
  return status == 4 ? 0 : -1;
}

/* GTK, Pango and Fontconfig keep memory until the process ends. */
static GSubprocessLauncher *
window_launcher_new (GSubprocessFlags flags)
{
  GSubprocessLauncher *launcher = g_subprocess_launcher_new (flags);
  const char *given = g_getenv ("ASAN_OPTIONS");
  g_autofree char *options =
    g_strconcat (given != NULL ? given : "", ":detect_leaks=0:malloc_context_size=2", NULL);

  g_subprocess_launcher_setenv (launcher, "ASAN_OPTIONS", options, TRUE);
  return launcher;
}

static GSubprocess *
launch_window (GSubprocessLauncher *launcher, const char *const *options)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *program = g_canonicalize_filename (window_program, NULL);

  g_strv_builder_add (builder, program);
  g_strv_builder_addv (builder, (const char **) options);

  g_auto (GStrv) command = g_strv_builder_end (builder);
  GSubprocess *process = g_subprocess_launcher_spawnv (launcher, (const char *const *) command, NULL);

  assert_non_null (process);
  return process;
}

int
desk_run_without_display (const char *const *options, char **messages)
{
  g_autoptr (GSubprocessLauncher) launcher = window_launcher_new (G_SUBPROCESS_FLAGS_STDERR_PIPE);

  g_subprocess_launcher_unsetenv (launcher, "DISPLAY");

  g_autoptr (GSubprocess) process = launch_window (launcher, options);

  assert_true (g_subprocess_communicate_utf8 (process, NULL, NULL, NULL, messages, NULL));
  return g_subprocess_get_exit_status (process);
}

void
desk_launch (Desk *self, const char *const *options)
{
  g_autoptr (GSubprocessLauncher) launcher = window_launcher_new (G_SUBPROCESS_FLAGS_NONE);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *folder = g_path_get_dirname (self->store_path);

  g_strv_builder_add_many (builder, "--db", self->store_path, NULL);
  g_strv_builder_addv (builder, (const char **) options);

  g_auto (GStrv) all = g_strv_builder_end (builder);

  /* The dialogs offer files there. */
  g_subprocess_launcher_set_cwd (launcher, folder);
  g_subprocess_launcher_setenv (launcher, "XDG_CONFIG_HOME", self->config_folder, TRUE);
  self->window = launch_window (launcher, (const char *const *) all);
  self->pid = (int) g_ascii_strtoll (g_subprocess_get_identifier (self->window), NULL, 10);
}

void
desk_open (Desk *self, const char *option, ...)
{
  const char *options[16] = { "--model", DESK_MODEL };
  size_t count = 2;
  va_list more;

  va_start (more, option);
  for (; option != NULL && count + 1 < G_N_ELEMENTS (options); option = va_arg (more, const char *))
    options[count++] = option;
  va_end (more);
  desk_launch (self, options);
  screen_wait_for (self->pid, "Serial number=\\|focused");
}

void
desk_show_page (Desk *self, const char *title)
{
  g_autofree char *tab = g_strdup_printf ("^page tab\\|.*\\|%s", title);

  desk_click (self, tab);
}

static gboolean
file_exists (gconstpointer path)
{
  return g_file_test (path, G_FILE_TEST_EXISTS);
}

void
desk_open_at_prompt (Desk *self, const char *serial)
{
  g_autofree char *station = g_strconcat (self->store_path, ".station", NULL);
  g_autofree char *scan = g_strconcat (serial, "\n", NULL);

  self->bench = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL, cli_program, "bench", "--model",
                                  DESK_MODEL, "--probes", "hand", "--station-out", station, NULL);
  assert_true (wait_until (file_exists, station));
  desk_open (self, "--station", station, "--plan", "static", NULL);
  desk_scan (scan);
  screen_wait_for (self->pid, "\\|Instruction\\|.");
}

static void
run_xdotool (const char *const *command)
{
  g_autoptr (GSubprocess) process = g_subprocess_newv (command, G_SUBPROCESS_FLAGS_NONE, NULL);

  assert_non_null (process);
  assert_true (g_subprocess_wait_check (process, NULL, NULL));
}

void
desk_scan (const char *text)
{
  g_autofree char *keys = g_strdelimit (g_strdup (text), "\n", '\r');

  run_xdotool ((const char *[]){ "xdotool", "type", "--delay", "0", "--", keys, NULL });
}

/* The pauses are the input itself: its pace is how the window tells a person from a scanner. */
void
desk_press (const char *keys)
{
  g_autofree char *line = g_strconcat ("xdotool sleep 0.25 key --delay 160 ", keys, NULL);
  g_auto (GStrv) command = g_strsplit (line, " ", -1);

  run_xdotool ((const char *const *) command);
}

void
desk_click (Desk *self, const char *pattern)
{
  AtspiRect place = screen_locate (self->pid, pattern);
  g_autofree char *x = g_strdup_printf ("%d", place.x + place.width / 2);
  g_autofree char *y = g_strdup_printf ("%d", place.y + place.height / 2);

  run_xdotool ((const char *[]){ "xdotool", "mousemove", x, y, "click", "1", NULL });
}

void
desk_wait_for_verdict (Desk *self, const char *serial, const char *word)
{
  g_autofree char *unit = g_strdup_printf ("\\|Unit\\|\\Q%s\\E$", serial);
  g_autofree char *verdict = g_strdup_printf ("\\|Verdict\\|%s$", word);

  screen_wait_for (self->pid, unit);
  screen_wait_for (self->pid, verdict);
}

static gboolean
has_ended (gconstpointer process)
{
  return g_subprocess_get_identifier ((GSubprocess *) process) == NULL;
}

int
desk_wait_for_exit (Desk *self)
{
  gboolean exited = wait_until (has_ended, self->window) && g_subprocess_get_if_exited (self->window);
  int status = exited ? g_subprocess_get_exit_status (self->window) : -1;

  g_clear_pointer (&self->window, end_process);
  return status;
}

static gboolean
collect (PpRecord *record, gpointer records, GError **error)
{
  g_ptr_array_add (records, pp_record_ref (record));
  return TRUE;
}

GPtrArray *
desk_read_store (Desk *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpStore) store = pp_store_open (self->store_path, PP_STORE_READ, &error);
  GPtrArray *records = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_record_unref);

  assert_no_error (error);
  pp_store_each_record (store, &(PpFilter){ 0 }, collect, records, &error);
  assert_no_error (error);
  return records;
}

void
desk_assert_stored (Desk *self, const char *runs)
{
  g_autoptr (GPtrArray) records = desk_read_store (self);
  g_autoptr (GString) stored = g_string_new (NULL);

  for (guint i = 0; i < records->len; i++)
    {
      const PpRecord *record = records->pdata[i];

      g_string_append_printf (stored, "%s %s;", record->serial, pp_verdict_name (record->verdict));
    }
  assert_string_equal (stored->str, runs);
}
