/* Every driver over real sockets on loopback, in real time. */
#include "instruments/emulation/server.h"
#include "instruments/links/tcp.h"
#include "tests/instruments/support/rig.h"

typedef struct
{
  Rig *rig;
  PpEmulatorServer *server;
  GCancellable *quit;
  GThread *thread;
} Served;

static gpointer
run_server (gpointer data)
{
  Served *self = data;

  pp_emulator_server_run (self->server, self->quit);
  return NULL;
}

static void
attach_port (Rig *rig, guint16 port, const char *keys)
{
  g_autofree char *address = g_strdup_printf ("tcp:127.0.0.1:%u", port);

  rig_attach (rig, pp_tcp_link_new (address, rig->clock, NULL), keys);
}

/* In light of level 321. */
static Served *
serve (const char *driver, const char *keys, PpFault fault)
{
  Served *self = g_new0 (Served, 1);

  self->rig = rig_new_real (driver);
  self->server = pp_emulator_server_new (self->rig->clock);
  self->quit = g_cancellable_new ();
  rig_set_light (self->rig, 321);
  pp_emulator_inject (self->rig->emulator, fault);
  attach_port (self->rig, pp_emulator_server_add (self->server, self->rig->emulator, NULL), keys);
  self->thread = g_thread_new ("server", run_server, self);
  return self;
}

static void
stop_serving (Served *self)
{
  g_cancellable_cancel (self->quit);
  g_clear_pointer (&self->thread, g_thread_join);
  g_clear_pointer (&self->server, pp_emulator_server_free);
}

static void
served_free (Served *self)
{
  stop_serving (self);
  rig_free (self->rig);
  g_object_unref (self->quit);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Served, served_free)

static void
every_driver_works_after_a_hang_up (void **state)
{
  static const char *const sample[] = { "admesy-asteria", "astro-vg", "ca-410", "cs-2000", "murideo", NULL };
  g_auto (GStrv) drivers = full_tests_wanted () ? rig_list_drivers () : g_strdupv ((char **) sample);

  for (char **driver = drivers; *driver != NULL; driver++)
    {
      g_autoptr (Served) served = serve (*driver, "", (PpFault){ PP_FAULT_HANG_UP, 1, 2 });

      for (int i = 0; i < 2; i++)
        {
          assert_false (rig_work_in_set_light (served->rig, 321));
          assert_failed_with (served->rig, PP_ERROR_LINK, "hung up");
        }
      assert_true (rig_work_in_set_light (served->rig, 321));
    }
}

static void
a_whole_capture_is_read_even_after_its_deadline (void **state)
{
  g_autoptr (Served) served = serve ("admesy-asteria", "timeout-ms = 400", (PpFault){ PP_FAULT_NONE });
  Rig *rig = served->rig;

  assert_true (rig_connect (rig));
  assert_true (rig->driver->class->waveform->start_capture (rig->instrument, 100000, NULL, NULL));
  pp_clock_wait_ms (rig->clock, 1500, NULL, NULL);

  g_autoptr (PpWaveform) waveform =
    rig->driver->class->waveform->finish_capture (rig->instrument, NULL, NULL);

  assert_non_null (waveform);
  assert_near (waveform->samples[99999], 321 + 99999, 0);
}

static void
silence_ends_at_the_time_out (void **state)
{
  g_autoptr (Served) served = serve ("ca-410", "timeout-ms = 50", (PpFault){ PP_FAULT_SILENT });

  assert_false (rig_connect (served->rig));
  assert_failed_with (served->rig, PP_ERROR_TIMEOUT, "did not answer in 0.05 s");
}

static void
stop_ends_a_wait_of_ten_minutes (void **state)
{
  g_autoptr (Served) served = serve ("ca-410", "timeout-ms = 600000", (PpFault){ PP_FAULT_SILENT });

  assert_stop_ends_work (served->rig);
}

static void
a_server_that_is_gone_is_an_error_and_no_signal (void **state)
{
  g_autoptr (Served) served = serve ("astro-vg", "", (PpFault){ PP_FAULT_NONE });
  g_autoptr (GError) error = NULL;
  Rig *rig = served->rig;

  assert_true (rig_connect (rig));
  stop_serving (served);
  while (pp_link_send (rig->link, "\x05", NULL, &error))
    continue;
  assert_error_says (error, "hung up");
  pp_instrument_disconnect (rig->instrument);
  assert_false (rig_connect (rig));
  assert_failed_with (rig, PP_ERROR_LINK, "refused the connection");
}

static void
a_second_client_is_turned_away_and_the_first_goes_on (void **state)
{
  g_autoptr (Served) served = serve ("astro-vg", "", (PpFault){ PP_FAULT_NONE });
  g_autoptr (Rig) second = rig_new_real ("astro-vg");

  assert_true (rig_connect (served->rig));
  rig_attach (second, pp_tcp_link_new (served->rig->link->address, second->clock, NULL), "");
  assert_false (rig_connect (second));
  assert_true (rig_work_in_set_light (served->rig, 5));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_driver_works_after_a_hang_up),
    cmocka_unit_test (a_whole_capture_is_read_even_after_its_deadline),
    cmocka_unit_test (silence_ends_at_the_time_out),
    cmocka_unit_test (stop_ends_a_wait_of_ten_minutes),
    cmocka_unit_test (a_server_that_is_gone_is_an_error_and_no_signal),
    cmocka_unit_test (a_second_client_is_turned_away_and_the_first_goes_on),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
