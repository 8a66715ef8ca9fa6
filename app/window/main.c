/* panelproof: joins the station, the catalog and the store to the window. */
#include "app/window/options.h"
#include "ui/window.h"

#include <glib-unix.h>
#include <locale.h>

enum
{
  EXIT_BAD_INPUT = 2,
  EXIT_NO_DISPLAY = 3,
  EXIT_SIGNALED = 4,
};

typedef struct
{
  PpShift shift;
  GPtrArray *problems; /* texts */
  PpRunner *runner;
  GtkWindow *window; /* weak */
  gboolean signaled;
} Program;

static void
program_clear (Program *self)
{
  g_clear_weak_pointer (&self->window);
  g_clear_object (&self->runner);
  g_clear_pointer (&self->shift.models, g_ptr_array_unref);
  g_clear_pointer (&self->shift.plans, g_ptr_array_unref);
  g_ptr_array_unref (self->problems);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Program, program_clear)

static PpRecord *
test_unit (gpointer station, PpStore *store, const PpOrder *order, const PpObserver *observer,
           GCancellable *cancellable, GError **error)
{
  return pp_station_test_unit (station, store, order, observer, cancellable, error);
}

static gboolean
on_signal (gpointer user_data)
{
  Program *self = user_data;

  self->signaled = TRUE;
  if (self->window != NULL)
    gtk_window_close (self->window);
  return G_SOURCE_CONTINUE;
}

static void
on_activate (GtkApplication *application, Program *self)
{
  if (self->window != NULL || self->signaled)
    return;
  g_set_weak_pointer (&self->window, GTK_WINDOW (pp_window_new (application, &self->shift, self->runner)));
  gtk_window_present (self->window);
  for (guint i = 0; i < self->problems->len; i++)
    {
      g_printerr ("panelproof: %s\n", (const char *) self->problems->pdata[i]);
      pp_window_tell (self->window, self->problems->pdata[i]);
    }
}

static int
run_window (Program *self)
{
  g_unix_signal_add (SIGINT, on_signal, self);
  g_unix_signal_add (SIGTERM, on_signal, self);
  g_unix_signal_add (SIGHUP, on_signal, self);
  if (!gtk_init_check ())
    {
      g_printerr ("panelproof: %s\n", _ ("There is no display. Without one, use panelproof-cli."));
      return EXIT_NO_DISPLAY;
    }

  g_autoptr (AdwApplication) application = adw_application_new (PP_APPLICATION_ID, G_APPLICATION_NON_UNIQUE);

  g_signal_connect (application, "activate", G_CALLBACK (on_activate), self);

  int status = g_application_run (G_APPLICATION (application), 0, NULL);

  return self->signaled ? EXIT_SIGNALED : status;
}

static int
refuse (const GError *error)
{
  g_printerr ("panelproof: %s\n", error->message);
  return EXIT_BAD_INPUT;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_auto (PpOptions) options = { 0 };
  g_auto (Program) self = { .problems = g_ptr_array_new_with_free_func (g_free) };

  setlocale (LC_ALL, "");
  textdomain ("panelproof");
  bind_textdomain_codeset ("panelproof", "UTF-8");
  g_set_application_name ("Panelproof");
  if (!pp_options_parse (&options, argv, &error))
    return refuse (error);
  if (options.version)
    {
      g_print ("panelproof %s\n", PP_VERSION);
      return EXIT_SUCCESS;
    }
  if (!pp_options_load_catalog (&options, &self.shift, self.problems, &error))
    return refuse (error);

  PpStation *station = pp_options_open_station (&options, &error);

  if (station == NULL)
    return refuse (error);
  self.shift.operator_name = options.operator_name;
  self.shift.lot = options.lot;
  self.shift.station_name = pp_station_get_name (station);
  self.shift.simulated = pp_station_is_simulated (station);
  self.runner =
    pp_runner_new (&(PpTester){ test_unit, station, (GDestroyNotify) pp_station_free }, options.store_path);
  return run_window (&self);
}
