/* panelproof: joins the station, the catalog and the store to the window. */
#include "app/window/options.h"
#include "core/base/exit.h"
#include "core/base/installation.h"
#include "ui/setup/setup-page.h"
#include "ui/window.h"

#include <glib-unix.h>

enum
{
  EXIT_BAD_INPUT = 2,
  EXIT_NO_DISPLAY = 3,
  EXIT_SIGNALED = 4,
};

typedef struct
{
  PpOptions options;
  PpWorkplace *workplace;
  GtkWindow *window; /* weak */
  gboolean signaled;
} Program;

static void
program_clear (Program *self)
{
  g_clear_weak_pointer (&self->window);
  g_clear_object (&self->workplace);
  pp_options_clear (&self->options);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Program, program_clear)

static gboolean
on_signal (gpointer user_data)
{
  Program *self = user_data;

  self->signaled = TRUE;
  if (self->window != NULL)
    pp_setup_page_close_unasked (self->window);
  return G_SOURCE_CONTINUE;
}

static void
on_activate (GtkApplication *application, Program *self)
{
  GPtrArray *problems = pp_workplace_get_problems (self->workplace);

  if (self->window != NULL || self->signaled)
    return;
  g_set_weak_pointer (&self->window,
                      GTK_WINDOW (pp_window_new (application, self->workplace, self->options.operator_name,
                                                 self->options.lot)));
  if (self->options.fullscreen)
    gtk_window_fullscreen (self->window);
  gtk_window_present (self->window);
  for (guint i = 0; i < problems->len; i++)
    {
      g_printerr ("panelproof: %s\n", (const char *) problems->pdata[i]);
      pp_window_warn (self->window, problems->pdata[i]);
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

  gtk_window_set_default_icon_name (PP_APPLICATION_ID);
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

static int
run_program (char **argv)
{
  g_autoptr (GError) error = NULL;
  g_auto (Program) self = { 0 };

  pp_installation_set_up_language ();
  g_set_application_name ("Panelproof");
  if (!pp_options_parse (&self.options, argv, &error))
    return refuse (error);
  if (self.options.version)
    {
      g_print ("panelproof %s\n", PP_VERSION);
      return EXIT_SUCCESS;
    }
  self.workplace = pp_options_open_workplace (&self.options, &error);
  if (self.workplace == NULL)
    return refuse (error);
  return run_window (&self);
}

int
main (int argc, char **argv)
{
  pp_exit (run_program (argv));
}
