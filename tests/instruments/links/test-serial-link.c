/* The drivers through the real libserialport, on a pseudo-terminal that umockdev presents as a USB adapter.
 */
#include "tests/instruments/links/unprivileged.h"
#include "tests/instruments/support/rig.h"

#include <dlfcn.h>
#include <poll.h>
#include <pty.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <umockdev.h>
#include <unistd.h>

#define NODE "/dev/ttyUSB7"

/* A global, because the call below has no other way to reach a test. */
static struct termios last_settings;

/* A pseudo-terminal refuses 7 bits with parity, so the settings are noted here and those two left out. */
int
tcsetattr (int fd, int optional_actions, const struct termios *termios_p)
{
  int (*real_tcsetattr) (int, int, const struct termios *) = dlsym (RTLD_NEXT, "tcsetattr");
  struct termios plain = last_settings = *termios_p;

  plain.c_cflag = (plain.c_cflag & ~(CSIZE | PARENB)) | CS8;
  return real_tcsetattr (fd, optional_actions, &plain);
}

typedef struct
{
  UMockdevTestbed *testbed;
  UMockdevIoctlBase *modem_lines;
  int device_end;
  int kept_open; /* or the device's end would hang up whenever the port is closed */
  Rig *rig;
  GThread *thread;
  gint unplugged;
} Bed;

static gboolean
answer_ioctl (UMockdevIoctlBase *handler, UMockdevIoctlClient *client, gpointer unused)
{
  gulong request = umockdev_ioctl_client_get_request (client);
  int error_number = 0;

  if (request == TIOCMGET || request == TIOCMBIS || request == TIOCMBIC || request == TIOCMSET)
    umockdev_ioctl_client_complete (client, 0, 0);
  else
    {
      int result = umockdev_ioctl_client_execute (client, &error_number, NULL);

      umockdev_ioctl_client_complete (client, result, error_number);
    }
  return TRUE;
}

static gpointer
run_device (gpointer data)
{
  Bed *self = data;
  PpEmulator *emulator = self->rig->emulator;
  g_autoptr (GByteArray) output = g_byte_array_new ();
  guint8 bytes[256];

  pp_emulator_connect (emulator);
  while (!g_atomic_int_get (&self->unplugged) && !pp_emulator_has_hung_up (emulator))
    {
      gboolean ready = poll (&(struct pollfd){ self->device_end, POLLIN }, 1, 1) > 0;
      gssize count = ready ? read (self->device_end, bytes, sizeof bytes) : 0;

      pp_emulator_feed (emulator, bytes, MAX (count, 0));
      pp_emulator_collect (emulator, output);
      count = output->len > 0 ? write (self->device_end, output->data, output->len) : 0;
      if (count > 0)
        g_byte_array_remove_range (output, 0, count);
    }
  close (self->device_end);
  close (self->kept_open);
  return NULL;
}

static char *
node_path (Bed *self)
{
  g_autofree char *root = umockdev_testbed_get_root_dir (self->testbed);

  return g_build_filename (root, NODE, NULL);
}

static void
plug_in (Bed *self)
{
  g_autofree char *node = node_path (self);

  assert_int_equal (openpty (&self->device_end, &self->kept_open, NULL, NULL, NULL), 0);
  assert_int_equal (symlink (ttyname (self->kept_open), node), 0);
  self->unplugged = FALSE;
  self->thread = g_thread_new ("device", run_device, self);
}

static void
unplug (Bed *self)
{
  g_autofree char *node = node_path (self);

  g_atomic_int_set (&self->unplugged, TRUE);
  g_clear_pointer (&self->thread, g_thread_join);
  unlink (node);
}

/* Not yet plugged in, and in light of level 321. */
static Bed *
bed_new (const char *driver, const char *keys)
{
  Bed *self = g_new0 (Bed, 1);
  g_autofree char *text = g_strconcat ("[device]\n", keys, NULL);
  g_autoptr (PpIni) ini = pp_ini_parse ("keys", text, NULL);

  self->testbed = umockdev_testbed_new ();
  self->modem_lines = umockdev_ioctl_base_new ();
  self->rig = rig_new_real (driver);
  rig_set_light (self->rig, 321);
  g_free (umockdev_testbed_add_device (self->testbed, "tty", "ttyUSB7", NULL, NULL, NULL));

  g_autofree char *node = node_path (self);
  g_autofree char *folder = g_path_get_dirname (node);
  PpLineSettings line = self->rig->driver->line;

  g_mkdir_with_parents (folder, 0700);
  g_signal_connect (self->modem_lines, "handle-ioctl", G_CALLBACK (answer_ioctl), NULL);
  assert_true (umockdev_testbed_attach_ioctl (self->testbed, NODE, self->modem_lines, NULL));
  assert_true (pp_serial_read_keys (ini->groups->pdata[0], &line, NULL));
  rig_attach (self->rig, pp_serial_link_new ("serial:" NODE, line, self->rig->clock, NULL), keys);
  return self;
}

static void
bed_free (Bed *self)
{
  pp_instrument_disconnect (self->rig->instrument);
  unplug (self);
  rig_free (self->rig);
  umockdev_testbed_detach_ioctl (self->testbed, NODE, NULL);
  g_object_unref (self->modem_lines);
  g_object_unref (self->testbed);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Bed, bed_free)

static void
each_driver_sets_its_line_and_works (void **state)
{
  static const struct
  {
    const char *driver, *keys;
    speed_t speed;
    tcflag_t flags;
  } cases[] = {
    { "astro-vg", "", B38400, CS8 },
    { "ca-410", "", B38400, CS7 | PARENB | CSTOPB | CRTSCTS },
    { "cs-2000", "", B115200, CS8 | CRTSCTS },
    { "murideo", "", B115200, CS8 },
    { "klein-k10", "", B9600, CS8 },
    { "cr-100", "", B115200, CS8 },
    { "admesy-asteria", "baud = 9600\ndata-bits = 7\nparity = odd\nstop-bits = 2\nflow-control = rts-cts",
      B9600, CS7 | PARENB | PARODD | CSTOPB | CRTSCTS },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Bed) bed = bed_new (cases[i].driver, cases[i].keys);

      plug_in (bed);
      rig_work_in_set_light (bed->rig, 321);
      assert_no_error (bed->rig->error);
      assert_int_equal (cfgetospeed (&last_settings), cases[i].speed);
      assert_int_equal (last_settings.c_cflag & (CSIZE | PARENB | PARODD | CSTOPB | CRTSCTS), cases[i].flags);
      assert_int_equal (last_settings.c_iflag & (IXON | IXOFF | ICRNL), 0);
    }
}

static void
unplugging_is_an_error_while_reading_or_writing_and_replugging_works (void **state)
{
  g_autoptr (Bed) bed = bed_new ("astro-vg", "timeout-ms = 600000");
  g_autoptr (GError) error = NULL;

  assert_false (rig_connect (bed->rig));
  assert_failed_with (bed->rig, PP_ERROR_LINK, "is not there");
  pp_emulator_inject (bed->rig->emulator, (PpFault){ PP_FAULT_HANG_UP, 3 });
  plug_in (bed);
  assert_false (rig_work_in_set_light (bed->rig, 1));
  assert_failed_with (bed->rig, PP_ERROR_LINK, "unplugged");
  unplug (bed);

  /* The driver would wait its whole time-out for the reply that it is owed. */
  rig_attach (bed->rig, pp_serial_link_new ("serial:" NODE, bed->rig->driver->line, bed->rig->clock, NULL),
              "");
  plug_in (bed);
  assert_true (rig_work_in_set_light (bed->rig, 2));
  unplug (bed);
  assert_false (pp_link_send (bed->rig->link, "\x05", NULL, &error));
  assert_error_says (error, "unplugged");
  assert_false (rig_work_in_set_light (bed->rig, 3));
  plug_in (bed);
  assert_true (rig_work_in_set_light (bed->rig, 4));
}

static void
a_busy_port_is_explained (void **state)
{
  g_autoptr (Bed) bed = bed_new ("astro-vg", "");
  g_autoptr (PpLink) other =
    pp_serial_link_new ("serial:" NODE, bed->rig->driver->line, bed->rig->clock, NULL);

  plug_in (bed);
  assert_true (pp_link_open (other, NULL, NULL));
  assert_false (rig_connect (bed->rig));
  assert_failed_with (bed->rig, PP_ERROR_LINK, "Close the other program");
  pp_link_close (other);
  assert_true (rig_connect (bed->rig));
}

static void
a_forbidden_port_is_explained (void **state)
{
  g_autoptr (Bed) bed = bed_new ("astro-vg", "");

  plug_in (bed);
  assert_int_equal (fchmod (bed->kept_open, 0), 0);

  g_autoptr (PpFinding) for_nobody = diagnose_unprivileged (bed->rig->instrument);

  assert_contains (for_nobody->problem, "permission denied. Add this user to the group dialout");
  assert_contains (for_nobody->advice, "Add a udev rule");

  /* The owner's bits count for the owner, whatever the group's are. */
  assert_int_equal (fchown (bed->kept_open, getuid (), MAX (getgid (), 1)), 0);
  assert_int_equal (fchmod (bed->kept_open, S_IRGRP | S_IWGRP), 0);

  g_autoptr (PpFinding) for_a_group = diagnose_unprivileged (bed->rig->instrument);

  assert_contains (for_a_group->advice, "sudo adduser");
}

static void
a_file_that_is_no_port_is_refused (void **state)
{
  g_autoptr (Rig) rig = rig_new_real ("ca-410");
  g_autofree char *path = scratch_file ("not-a-port", "");
  g_autofree char *address = g_strconcat ("serial:", path, NULL);

  rig_attach (rig, pp_serial_link_new (address, rig->driver->line, rig->clock, NULL), "");
  assert_false (rig_connect (rig));
  assert_failed_with (rig, PP_ERROR_LINK, "cannot be opened as a serial port");
}

static void
a_diagnosis_names_the_line_settings_after_noise (void **state)
{
  g_autoptr (Bed) bed = bed_new ("klein-k10", "baud = 19200\ntimeout-ms = 1000");

  pp_emulator_inject (bed->rig->emulator, (PpFault){ PP_FAULT_GARBAGE });
  plug_in (bed);

  g_autoptr (PpFinding) finding = pp_diagnose (bed->rig->instrument, NULL);

  assert_int_equal (finding->state, PP_FINDING_FAULTY);
  assert_contains (
    finding->advice,
    "wrong baud rate. The station file sets the port to 19200 baud, 8N1, and the usual setting is 9600 baud");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (each_driver_sets_its_line_and_works),
    cmocka_unit_test (unplugging_is_an_error_while_reading_or_writing_and_replugging_works),
    cmocka_unit_test (a_busy_port_is_explained),
    cmocka_unit_test (a_forbidden_port_is_explained),
    cmocka_unit_test (a_diagnosis_names_the_line_settings_after_noise),
    cmocka_unit_test (a_file_that_is_no_port_is_refused),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
