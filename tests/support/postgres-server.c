#include "tests/support/postgres-server.h"

#include <glib/gstdio.h>
#include <glob.h>
#include <grp.h>
#include <libpq-fe.h>
#include <sys/prctl.h>

#define NOBODY 65534
#define PORT "5432" /* only names the socket's file */
#define START_DEADLINE_S 120

/* The server refuses to run as root. Changing the user clears the signal, so that comes second. */
static void
prepare_child (gpointer unused)
{
  if (geteuid () == 0 && (setgroups (0, NULL) != 0 || setgid (NOBODY) != 0 || setuid (NOBODY) != 0))
    _exit (126);
  prctl (PR_SET_PDEATHSIG, SIGQUIT);
}

static char *
find_program (const char *name)
{
  g_autofree char *pattern = g_strconcat ("/usr/lib/postgresql/*/bin/", name, NULL);
  glob_t found = { 0 };
  char *path = glob (pattern, 0, NULL, &found) == 0 ? g_strdup (found.gl_pathv[found.gl_pathc - 1])
                                                    : g_find_program_in_path (name);

  globfree (&found);
  if (path == NULL)
    fail_msg ("There is no %s. Install postgresql.", name);
  return path;
}

static GSubprocess *
spawn (const Server *self, const char *const *argv)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_autofree char *log = g_build_filename (self->folder, "log", NULL);
  g_autoptr (GError) error = NULL;

  g_unlink (log);
  g_subprocess_launcher_set_cwd (launcher, self->folder);
  g_subprocess_launcher_set_stdout_file_path (launcher, log);
  g_subprocess_launcher_set_child_setup (launcher, prepare_child, NULL, NULL);

  GSubprocess *process = g_subprocess_launcher_spawnv (launcher, argv, &error);

  assert_no_error (error);
  return process;
}

static void
fail_with_log (const Server *self)
{
  g_autofree char *path = g_build_filename (self->folder, "log", NULL);
  g_autofree char *log = NULL;

  g_file_get_contents (path, &log, NULL, NULL);
  fail_msg ("PostgreSQL did not start: %s", log);
}

static void
overwrite (const Server *self, const char *name, const char *text)
{
  g_autofree char *path = g_build_filename (self->folder, "data", name, NULL);

  assert_true (g_file_set_contents (path, text, -1, NULL));
  assert_int_equal (g_chmod (path, 0644), 0);
}

Server *
server_new (const char *settings)
{
  Server *self = g_new0 (Server, 1);
  g_autofree char *initdb = find_program ("initdb");

  /* Not in the scratch folder, which the server's user may not enter, and whose name may be too long. */
  self->folder = g_mkdtemp (g_strdup ("/tmp/panelproof-pg-XXXXXX"));
  assert_non_null (self->folder);
  assert_true (geteuid () != 0 || chown (self->folder, NOBODY, NOBODY) == 0);

  g_autoptr (GSubprocess) init =
    spawn (self, (const char *const[]){ initdb, "--pgdata=data", "--username=admin", "--encoding=UTF8",
                                        "--locale=C.UTF-8", "--no-sync", NULL });
  g_autofree char *configuration = g_strdup_printf (
    "listen_addresses = ''\nport = " PORT "\nunix_socket_directories = '%s'\n%s\n", self->folder, settings);

  if (!g_subprocess_wait_check (init, NULL, NULL))
    fail_with_log (self);
  overwrite (self, "postgresql.conf", configuration);
  overwrite (self, "pg_hba.conf", "local all guarded scram-sha-256\nlocal all all trust\n");
  server_start (self);
  return self;
}

void
server_start (Server *self)
{
  g_autofree char *postgres = find_program ("postgres");
  g_autofree char *uri = server_uri (self, "admin", "postgres");
  gint64 deadline_us = g_get_monotonic_time () + (gint64) START_DEADLINE_S * G_USEC_PER_SEC;

  self->process = spawn (self, (const char *const[]){ postgres, "-D", "data", NULL });
  while (PQping (uri) != PQPING_OK)
    {
      if (g_get_monotonic_time () > deadline_us || g_subprocess_get_identifier (self->process) == NULL)
        fail_with_log (self);
      g_usleep (20000);
    }
}

void
server_crash (Server *self)
{
  g_subprocess_send_signal (self->process, SIGQUIT);
  g_subprocess_wait (self->process, NULL, NULL);
  g_clear_object (&self->process);
}

void
server_free (Server *self)
{
  const char *argv[] = { "rm", "-r", self->folder, NULL };

  if (self->process != NULL)
    server_crash (self);
  g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL);
  g_free (self->folder);
  g_free (self);
}

char *
server_uri (const Server *self, const char *user, const char *database)
{
  return g_strdup_printf ("postgresql://%s@/%s?host=%s&port=" PORT, user, database, self->folder);
}

char *
server_new_database (Server *self)
{
  g_autofree char *name = g_strdup_printf ("plant%u", ++self->databases);
  g_autofree char *uri = server_uri (self, "admin", "postgres");
  g_autofree char *sql = g_strconcat ("CREATE DATABASE ", name, NULL);
  g_autofree char *answer = server_ask (uri, sql);

  assert_string_equal (answer, "");
  return server_uri (self, "admin", name);
}

char *
server_ask (const char *uri, const char *sql)
{
  PGconn *connection = PQconnectdb (uri);
  PGresult *result = PQexec (connection, sql);
  char *answer = g_strdup (PQntuples (result) > 0 ? PQgetvalue (result, 0, 0) : PQerrorMessage (connection));

  PQclear (result);
  PQfinish (connection);
  return answer;
}
