/* Programs that were written for the real instruments read the emulators as the drivers do. */
#include "core/base/number.h"
#include "instruments/devices/rigol-ds1000z/protocol.h"
#include "instruments/emulation/server.h"
#include "tests/instruments/support/rig.h"

#include <poll.h>
#include <pty.h>
#include <unistd.h>

#define TIME_LIMIT "120"

/* Its standard output and error. Its status tells nothing: over raw TCP, libsigrok 0.5.2 never sees the end
 * of a block's line, and fails after giving all of the block. `environment` is pairs of a name and a value.
 */
static char *
run_program (const char *const *argv, const char *const *environment)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
    G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
  char *output = NULL;

  for (; *environment != NULL; environment += 2)
    g_subprocess_launcher_setenv (launcher, environment[0], environment[1], TRUE);

  g_autoptr (GSubprocess) process = g_subprocess_launcher_spawnv (launcher, argv, &error);

  assert_no_error (error);
  g_subprocess_communicate_utf8 (process, "", NULL, &output, NULL, &error);
  assert_no_error (error);
  return output;
}

typedef struct
{
  Rig *rig;
  int device_end;
  PpEmulatorServer *server;
} Wire;

static gpointer
serve_terminal (gpointer data)
{
  Wire *wire = data;
  g_autoptr (GByteArray) output = g_byte_array_new ();
  guint8 bytes[256];

  while (!g_cancellable_is_cancelled (wire->rig->stop))
    {
      gssize count = poll (&(struct pollfd){ wire->device_end, POLLIN }, 1, 2) > 0
                       ? read (wire->device_end, bytes, sizeof bytes)
                       : 0;

      pp_emulator_feed (wire->rig->emulator, bytes, MAX (count, 0));
      pp_emulator_collect (wire->rig->emulator, output);
      if (output->len > 0 && write (wire->device_end, output->data, output->len) == output->len)
        g_byte_array_set_size (output, 0);
    }
  return NULL;
}

static char *
run_spotread (PpXyz light)
{
  g_autoptr (Rig) rig = rig_new_real ("klein-k10");
  g_autofree char *node = scratch_path ("jail/dev/ttyUSB0");
  g_autofree char *jail = scratch_path ("jail");
  g_autofree char *preload = g_strconcat ("LD_PRELOAD=", PP_DEV_JAIL, NULL);
  Wire wire = { rig };
  int host_end = -1;

  /* The loader would only warn of a missing library, and spotread would then open the machine's devices. */
  assert_true (g_file_test (PP_DEV_JAIL, G_FILE_TEST_IS_REGULAR) && strpbrk (PP_DEV_JAIL, " :") == NULL);
  assert_int_equal (openpty (&wire.device_end, &host_end, NULL, NULL, NULL), 0);
  assert_int_equal (symlink (ttyname (host_end), node), 0);
  rig->sensor.color = light;

  GThread *thread = g_thread_new ("meter", serve_terminal, &wire);
  char *output = NULL;

  /* It gives the meter 0.1 s to answer, which a loaded machine may miss. */
  for (int i = 0; i < 5 && (output == NULL || strstr (output, "Result is") == NULL); i++)
    {
      g_free (output);
      output = run_program ((const char *const[]){ "timeout", "-k", "1", TIME_LIMIT, "env", preload,
                                                   "spotread", "-e", "-x", "-O", "-v", NULL },
                            (const char *const[]){ "DEV_JAIL", jail, "HOME", jail, "XDG_CACHE_HOME", jail,
                                                   "XDG_CONFIG_HOME", jail, "XDG_DATA_HOME", jail,
                                                   "ARGYLL_NOT_INTERACTIVE", "1", NULL });
    }
  g_cancellable_cancel (rig->stop);
  g_thread_join (thread);
  close (wire.device_end);
  close (host_end);
  return output;
}

static void
spotread_reads_the_k10_as_the_driver_does (void **state)
{
  g_autoptr (Rig) rig = rig_new ("klein-k10", "");

  assert_works (rig, 321);

  PpXyz ours = rig->reading.xyz;
  g_autofree char *output = run_spotread (rig->sensor.color);
  g_autofree char *expected =
    g_strdup_printf ("Result is XYZ: %s %s %s,", pp_number_fixed (ours.X, 6).text,
                     pp_number_fixed (ours.Y, 6).text, pp_number_fixed (ours.Z, 6).text);

  assert_contains (output, "K-10A");
  assert_contains (output, expected);
}

static gpointer
serve_socket (gpointer data)
{
  pp_emulator_server_run (((Wire *) data)->server, ((Wire *) data)->rig->stop);
  return NULL;
}

static void
sigrok_reads_the_volts_of_the_ds1000z (void **state)
{
  g_autoptr (Rig) rig = rig_new_real ("rigol-ds1000z");
  g_autoptr (PpEmulatorServer) server = pp_emulator_server_new (rig->clock);
  g_autofree char *driver = g_strdup_printf ("rigol-ds:conn=tcp-raw/127.0.0.1/%u",
                                             pp_emulator_server_add (server, rig->emulator, NULL));
  const char *offset = ":CHAN1:OFFS -1.6\n";
  Wire wire = { rig, .server = server };

  pp_emulator_feed (rig->emulator, (const guint8 *) offset, strlen (offset));
  rig->sensor.color.Y = 2.4 / PP_DS1000Z_EMULATOR_VOLTS_PER_CD_M2;

  GThread *thread = g_thread_new ("scope", serve_socket, &wire);
  g_autofree char *output =
    run_program ((const char *const[]){ "timeout", "-k", "1", TIME_LIMIT, "sigrok-cli", "--driver", driver,
                                        "--channels", "CH1", "--frames", "1", "-O", "analog", NULL },
                 (const char *const[]){ "LC_ALL", "C", NULL });
  g_auto (GStrv) parts = g_strsplit (output, "CH1: 2.40 V", -1);

  g_cancellable_cancel (rig->stop);
  g_thread_join (thread);
  assert_contains (output, "CH1: 2.40 V");
  assert_int_equal (g_strv_length (parts) - 1, 1200);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (spotread_reads_the_k10_as_the_driver_does),
    cmocka_unit_test (sigrok_reads_the_volts_of_the_ds1000z),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
