/* What must hold for every entry in the table of drivers. */
#include "instruments/emulation/emulator-link.h"
#include "tests/instruments/support/rig.h"

static gboolean
connects (const PpDriver *driver, const PpDriver *really_there)
{
  g_autoptr (Rig) rig = rig_new (driver->name, "");
  g_autoptr (PpEmulator) other =
    really_there->emulate (&(PpEmulatorSetup){ rig->clock, &rig->panel, &rig->sensor });

  rig_attach (rig, pp_emulator_link_new (other, rig->clock), "");

  gboolean connected = rig_connect (rig);

  pp_instrument_disconnect (rig->instrument);
  return connected;
}

static void
no_driver_takes_another_instrument_for_its_own (void **state)
{
  guint n_wrong = 0;

  for (const PpDriver *const *driver = pp_driver_list (); *driver != NULL; driver++)
    for (const PpDriver *const *other = pp_driver_list (); *other != NULL; other++)
      if (!(*driver)->linkless && !(*other)->linkless && connects (*driver, *other) != (driver == other))
        {
          print_error ("Driver %s is mistaken about a %s.\n", (*driver)->name, (*other)->name);
          n_wrong++;
        }
  assert_int_equal (n_wrong, 0);
}

static void
noise_in_an_identity_leaves_it_printable_text (void **state)
{
  g_autoptr (Rig) rig = rig_new_scripted ("rigol-dp800", "");

  script_expect (rig->link, "*IDN?\n", "RIGOL TECHNOLOGIES,DP832,DP8\xFF\x1B[2J,00.01.14\n");
  assert_true (rig_connect (rig));
  assert_string_equal (rig->instrument->identity, "Rigol DP832, serial DP8??[2J, firmware 00.01.14");
}

static void
the_udev_rules_name_every_usb_id (void **state)
{
  g_autofree char *path = source_path ("data/udev/70-panelproof.rules");
  g_autofree char *rules = NULL;

  assert_true (g_file_get_contents (path, &rules, NULL, NULL));
  for (const PpDriver *const *driver = pp_driver_list (); *driver != NULL; driver++)
    {
      g_auto (GStrv) ids = g_strsplit ((*driver)->usb_ids != NULL ? (*driver)->usb_ids : "", " ", -1);

      for (char **id = ids; *id != NULL; id++)
        {
          g_autofree char *rule =
            g_strdup_printf ("idVendor}==\"%.4s\".*idProduct}==\"[^\"]*%s", *id, *id + 5);

          if (!g_regex_match_simple (rule, rules, 0, 0))
            fail_msg ("Add %s, of driver %s, to %s.", *id, (*driver)->name, path);
        }
    }
}

static void
the_manual_names_every_driver (void **state)
{
  g_autofree char *path = source_path ("docs/station.md");
  g_autofree char *manual = NULL;

  assert_true (g_file_get_contents (path, &manual, NULL, NULL));
  for (const PpDriver *const *driver = pp_driver_list (); *driver != NULL; driver++)
    {
      g_autofree char *link = g_strdup_printf ("[`%s`](instruments/", (*driver)->name);

      if (strstr (manual, link) == NULL)
        fail_msg ("Add %s...) to %s.", link, path);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (no_driver_takes_another_instrument_for_its_own),
    cmocka_unit_test (noise_in_an_identity_leaves_it_printable_text),
    cmocka_unit_test (the_udev_rules_name_every_usb_id),
    cmocka_unit_test (the_manual_names_every_driver),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
