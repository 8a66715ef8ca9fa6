/* The commands that make corrections: on the bench, or from two files of readings. */
#include "app/cli/color/color.h"
#include "app/cli/color/corrections.h"
#include "app/cli/terminal.h"
#include "core/color/files/ccmx.h"
#include "core/color/patch.h"

#include <stdio.h>

static void
measure (const PpCli *cli, const PpSession *session, const char *reference, const char *probe, GError **error)
{
  PpTerminal terminal;
  PpObserver observer = pp_terminal_observer (&terminal);
  PpMatchOrder order = { session->model, reference, probe };
  g_autoptr (GPtrArray) made =
    pp_station_match_probes (session->station, session->store, &order, &observer, cli->cancellable, error);

  pp_terminal_finish (&terminal);
  if (made == NULL)
    return;
  pp_corrections_print (cli, session, made, error);
  fputs ("Put each fixed probe back at its point.\n", stderr);
}

PpExit
pp_command_correction_match (PpCli *cli, GError **error)
{
  g_auto (PpSession) session = { 0 };
  g_autofree char *reference = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("reference", &reference,
                    "The meter to match the others to (default: the one at the center)", "NAME"),
    G_OPTION_ENTRY_NULL,
  };

  if (pp_cli_parse (cli, options, pp_session_options (&session), 0, 0, error)
      && pp_session_load (&session, error) && pp_session_open_store (&session, error))
    measure (cli, &session, reference, NULL, error);
  return PP_EXIT_DONE;
}

/* `instrument` gets the file's name for its meter, or NULL. */
static gboolean
load_four_colors (const char *path, PpFourColors *colors, gboolean *is_absolute, char **instrument,
                  GError **error)
{
  g_autoptr (PpPatchSet) readings = pp_patch_set_load (path, error);

  if (readings == NULL)
    return FALSE;
  if (!pp_patch_set_get_four_colors (readings, colors, error))
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  *is_absolute = readings->is_absolute;
  *instrument = g_strdup (readings->instrument);
  return TRUE;
}

static PpCcmx *
make_from_files (const char *probe_path, const char *reference_path, GError **error)
{
  g_autoptr (PpCcmx) ccmx = g_new0 (PpCcmx, 1);
  g_autofree char *probe_name = g_filename_display_basename (probe_path);
  g_autofree char *reference_name = g_filename_display_basename (reference_path);
  PpFourColors probe = { 0 };
  PpFourColors reference = { 0 };
  gboolean absolute[2] = { FALSE, FALSE };

  if (!load_four_colors (probe_path, &probe, &absolute[0], &ccmx->instrument, error)
      || !load_four_colors (reference_path, &reference, &absolute[1], &ccmx->reference, error))
    return NULL;

  /* Matching a normalized white would scale every luminance by an arbitrary factor. */
  gboolean color_only = !absolute[0] || !absolute[1];

  if (color_only && reference.white.Y > 0)
    reference.white = pp_xyz_scale (reference.white, probe.white.Y / reference.white.Y);
  ccmx->description = g_strdup_printf ("%s corrected to %s%s", probe_name, reference_name,
                                       color_only ? " in color only, as a luminance is relative" : "");
  return pp_correction_make (&probe, &reference, &ccmx->correction, error) ? g_steal_pointer (&ccmx) : NULL;
}

static gboolean
names_a_station (const PpSession *session)
{
  return session->station_path != NULL || session->virtual_unit != NULL || session->store_path != NULL;
}

static void
correct_from_files (const PpCli *cli, PpSession *session, const char *probe, const char *output,
                    GError **error)
{
  g_autoptr (PpCcmx) ccmx = make_from_files (cli->argv[1], cli->argv[2], error);
  gboolean to_store = probe != NULL || names_a_station (session);

  if (ccmx == NULL
      || (to_store
          && !(pp_corrections_open_for_probe (session, probe, error)
               && pp_cli_check_not_store (output, session->store_path, error))))
    return;
  ccmx->display = g_strdup (session->model != NULL ? session->model->name : session->model_name);
  if (output != NULL && !pp_ccmx_save (ccmx, output, error))
    return;

  g_autoptr (PpProbeCorrection) made =
    pp_probe_correction_new (to_store ? probe : "", "", ccmx->description, ccmx->correction);
  g_autoptr (GPtrArray) alone = g_ptr_array_new ();

  g_ptr_array_add (alone, made);
  if (to_store)
    pp_corrections_store (cli, session, g_steal_pointer (&made), error);
  else
    pp_corrections_print (cli, NULL, alone, error);
}

PpExit
pp_command_correction_make (PpCli *cli, GError **error)
{
  g_auto (PpSession) session = { 0 };
  g_autofree char *probe = NULL;
  g_autofree char *reference = NULL;
  g_autofree char *output = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("probe", &probe, "The station's meter to correct", "NAME"),
    PP_TEXT_OPTION ("reference", &reference, "The station's meter to trust, in place of two files", "NAME"),
    PP_TEXT_OPTION ("output", &output, "With two files: write the matrix here, as .ccmx", "FILE"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, pp_session_options (&session), 0, 2, error))
    return PP_EXIT_USAGE;
  if (cli->argc != (reference != NULL ? 1 : 3))
    pp_fail (error, PP_ERROR_INPUT,
             "Give either two files, the probe's readings and then the reference's, or --probe and "
             "--reference with the names of two meters.");
  else if (reference == NULL)
    correct_from_files (cli, &session, probe, output, error);
  else if (output != NULL)
    pp_fail (error, PP_ERROR_INPUT, "--output goes with two files. Use 'correction export' afterward.");
  else if (pp_corrections_open_for_probe (&session, probe, error))
    measure (cli, &session, reference, probe, error);
  return PP_EXIT_DONE;
}
