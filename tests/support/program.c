#include "tests/support/program.h"

#include <signal.h>
#include <sys/prctl.h>

/* A failed assertion must not leave a served bench running. */
static void
die_with_parent (gpointer unused)
{
  prctl (PR_SET_PDEATHSIG, SIGKILL);
}

GSubprocess *
start_cli (const char *const *arguments)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
    G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *config = scratch_path ("config");
  g_autofree char *data = scratch_path ("data");

  g_strv_builder_add (builder, PP_CLI_PROGRAM);
  g_strv_builder_addv (builder, (const char **) arguments);
  g_subprocess_launcher_setenv (launcher, "XDG_CONFIG_HOME", config, TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_DATA_HOME", data, TRUE);
  g_subprocess_launcher_set_child_setup (launcher, die_with_parent, NULL, NULL);

  g_auto (GStrv) argv = g_strv_builder_end (builder);
  GSubprocess *process = g_subprocess_launcher_spawnv (launcher, (const char *const *) argv, NULL);

  assert_non_null (process);
  return process;
}

Outcome *
finish_cli (GSubprocess *process, const char *input)
{
  Outcome *self = g_new0 (Outcome, 1);

  assert_true (g_subprocess_communicate_utf8 (process, input, NULL, &self->out, &self->err, NULL));
  self->status = g_subprocess_get_if_exited (process) ? g_subprocess_get_exit_status (process)
                                                      : 128 + g_subprocess_get_term_sig (process);
  g_object_unref (process);
  /* A sanitizer's exit status could pass for a verdict's. */
  if (strstr (self->err, "Sanitizer") != NULL || strstr (self->err, "runtime error") != NULL)
    fail_msg ("%s", self->err);
  self->root = self->out[0] == '{' ? json_from_string (self->out, NULL) : NULL;
  self->json = self->root != NULL ? json_node_get_object (self->root) : NULL;
  return self;
}

void
outcome_free (Outcome *self)
{
  g_free (self->out);
  g_free (self->err);
  g_clear_pointer (&self->root, json_node_unref);
  g_free (self);
}

void
await_stderr (GSubprocess *process, const char *text)
{
  g_autoptr (GString) seen = g_string_new (NULL);
  char byte = '\0';

  while (byte != '\n' || strstr (seen->str, text) == NULL)
    {
      if (g_input_stream_read (g_subprocess_get_stderr_pipe (process), &byte, 1, NULL, NULL) != 1)
        fail_msg ("The program ended without saying \"%s\": %s", text, seen->str);
      g_string_append_c (seen, byte);
    }
}

GSubprocess *
await_serving (GSubprocess *bench)
{
  await_stderr (bench, "Serving");
  return bench;
}

void
stop_bench (GSubprocess *bench)
{
  g_subprocess_send_signal (bench, SIGTERM);
  outcome_free (finish_cli (bench, ""));
}

JsonObject *
json_item (JsonObject *object, const char *id)
{
  assert_non_null (object);

  JsonArray *items = json_object_get_array_member (object, "items");

  for (guint i = 0; i < json_array_get_length (items); i++)
    if (g_str_equal (json_object_get_string_member (json_array_get_object_element (items, i), "id"), id))
      return json_array_get_object_element (items, i);
  fail_msg ("There is no item %s.", id);
  return NULL;
}
