#include "reports/documents/printing.h"

#include "core/base/error.h"

#include <cups/cups.h>
#include <glib/gstdio.h>

#define CONNECT_TIMEOUT_MS 10000
#define SILENCE_LIMIT_S 30
#define CANCEL_CHECK_S 0.25

/* IPP allows 255 bytes. */
#define MAX_TITLE_CHARACTERS 60

typedef struct
{
  const char *printer;
  GCancellable *cancellable;
  int cancelled; /* as libcups wants it */
  double silent_s;
  http_t *connection;
  char uri[HTTP_MAX_URI], resource[HTTP_MAX_URI];
} Job;

static gboolean
fail (const Job *job, const char *cause, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (job->cancellable, error))
    return FALSE;
  if (job->printer == NULL)
    return pp_fail (error, PP_ERROR_OUTPUT,
                    "The default printer did not take the job: %s. Check it, or name another.", cause);
  return pp_fail (error, PP_ERROR_OUTPUT,
                  "Printer '%s' did not take the job: %s. Check its name, and that it is on.", job->printer,
                  cause);
}

static void
on_cancelled (GCancellable *cancellable, gpointer job)
{
  g_atomic_int_set (&((Job *) job)->cancelled, 1);
}

static int
keep_waiting (http_t *connection, void *data)
{
  Job *job = data;

  job->silent_s += CANCEL_CHECK_S;
  return job->silent_s < SILENCE_LIMIT_S && !g_cancellable_is_cancelled (job->cancellable);
}

/* Or libcups would ask on the terminal, and wait there. */
static const char *
give_no_password (const char *prompt, http_t *connection, const char *method, const char *resource,
                  void *data)
{
  return NULL;
}

static gboolean
connect_to (Job *job, const char *host, int port, http_encryption_t encryption, GError **error)
{
  job->connection =
    httpConnect2 (host, port, NULL, AF_UNSPEC, encryption, 1, CONNECT_TIMEOUT_MS, &job->cancelled);
  if (job->connection == NULL)
    return fail (job, "no print service answers", error);
  httpSetTimeout (job->connection, CANCEL_CHECK_S, keep_waiting, job);
  return TRUE;
}

static gboolean
reach_address (Job *job, GError **error)
{
  char scheme[16];
  char user[HTTP_MAX_VALUE];
  char host[HTTP_MAX_HOST];
  int port = 0;

  if (httpSeparateURI (HTTP_URI_CODING_ALL, job->printer, scheme, sizeof scheme, user, sizeof user, host,
                       sizeof host, &port, job->resource, sizeof job->resource)
        < HTTP_URI_STATUS_OK
      || !(g_str_equal (scheme, "ipp") || g_str_equal (scheme, "ipps")) || *host == '\0')
    return pp_fail (error, PP_ERROR_INPUT, "'%s' is no printer's address. Write it as ipp://HOST/ipp/print.",
                    job->printer);
  g_strlcpy (job->uri, job->printer, sizeof job->uri);
  return connect_to (job, host, port,
                     g_str_equal (scheme, "ipps") ? HTTP_ENCRYPTION_ALWAYS : HTTP_ENCRYPTION_IF_REQUESTED,
                     error);
}

static gboolean
reach_queue (Job *job, GError **error)
{
  if (!connect_to (job, cupsServer (), ippPort (), cupsEncryption (), error))
    return FALSE;

  /* Only the default is looked up: for an unknown name, libcups would search the network. */
  cups_dest_t *usual = job->printer == NULL ? cupsGetNamedDest (job->connection, NULL, NULL) : NULL;

  if (job->printer == NULL && usual == NULL)
    return fail (job, "none is set", error);
  g_snprintf (job->resource, sizeof job->resource, "/printers/%s",
              usual != NULL ? usual->name : job->printer);
  httpAssembleURI (HTTP_URI_CODING_ALL, job->uri, sizeof job->uri, "ipp", NULL, "localhost", ippPort (),
                   job->resource);
  cupsFreeDests (usual != NULL, usual);
  return TRUE;
}

static ipp_t *
new_request (const Job *job, const char *title, const PpStationery *stationery)
{
  g_autofree char *name = pp_label_make_printable (title);
  ipp_t *request = ippNewRequest (IPP_OP_PRINT_JOB);

  *g_utf8_offset_to_pointer (name, MIN (g_utf8_strlen (name, -1), MAX_TITLE_CHARACTERS)) = '\0';
  ippAddString (request, IPP_TAG_OPERATION, IPP_TAG_URI, "printer-uri", NULL, job->uri);
  ippAddString (request, IPP_TAG_OPERATION, IPP_TAG_NAME, "requesting-user-name", NULL, cupsUser ());
  ippAddString (request, IPP_TAG_OPERATION, IPP_TAG_NAME, "job-name", NULL, name);
  ippAddString (request, IPP_TAG_OPERATION, IPP_TAG_MIMETYPE, "document-format", NULL, "application/pdf");
  if (stationery != NULL)
    ippAddString (request, IPP_TAG_JOB, IPP_TAG_KEYWORD, "media", NULL,
                  stationery->paper == PP_SETTINGS_PAPER_LETTER ? CUPS_MEDIA_LETTER : CUPS_MEDIA_A4);

  return request;
}

static gboolean
send_file (Job *job, const char *title, const PpStationery *stationery, const char *path, GError **error)
{
  ipp_t *response = NULL;

  /* A printer with no queue takes one job at a time. */
  for (;;)
    {
      response =
        cupsDoFileRequest (job->connection, new_request (job, title, stationery), job->resource, path);
      if (response == NULL || ippGetStatusCode (response) != IPP_STATUS_ERROR_BUSY
          || !keep_waiting (NULL, job))
        break;
      ippDelete (response);
      g_usleep ((gulong) (CANCEL_CHECK_S * G_USEC_PER_SEC));
    }

  gboolean taken = response != NULL && ippGetStatusCode (response) <= IPP_STATUS_OK_CONFLICTING;
  g_autofree char *cause = g_utf8_make_valid (response != NULL && cupsLastErrorString () != NULL
                                                ? cupsLastErrorString ()
                                                : "it gave no answer, or wants a password",
                                              -1);

  ippDelete (response);
  if (g_str_has_suffix (cause, "."))
    cause[strlen (cause) - 1] = '\0';
  return taken || fail (job, cause, error);
}

gboolean
pp_print (const char *printer, const char *title, const PpStationery *stationery, PpPrintMaker make,
          gconstpointer data, GCancellable *cancellable, GError **error)
{
  g_autofree char *folder = g_dir_make_tmp ("panelproof-XXXXXX", error);

  if (folder == NULL)
    return FALSE;

  g_autofree char *path = g_build_filename (folder, "job.pdf", NULL);
  Job job = { printer, cancellable };
  gulong handler =
    cancellable != NULL ? g_cancellable_connect (cancellable, G_CALLBACK (on_cancelled), &job, NULL) : 0;

  cupsSetPasswordCB2 (give_no_password, NULL);

  gboolean printed = make (path, data, error) && !g_cancellable_set_error_if_cancelled (cancellable, error)
                     && (printer != NULL && strstr (printer, "://") != NULL ? reach_address (&job, error)
                                                                            : reach_queue (&job, error))
                     && send_file (&job, title, stationery, path, error);

  g_cancellable_disconnect (cancellable, handler);
  httpClose (job.connection);
  g_unlink (path);
  g_rmdir (folder);
  return printed;
}

typedef struct
{
  const PpRecord *record;
  const PpStationery *stationery;
  PpUnitSheet sheet;
} Sheet;

static gboolean
make_sheet (const char *path, gconstpointer data, GError **error)
{
  const Sheet *sheet = data;

  return pp_unit_report_save_on (sheet->record, sheet->stationery, sheet->sheet, path, error);
}

gboolean
pp_print_record (const PpRecord *record, PpUnitSheet sheet, const PpSettings *settings,
                 GCancellable *cancellable, GError **error)
{
  gboolean label = sheet == PP_UNIT_LABEL;
  g_autoptr (PpStationery) stationery = pp_stationery_new (label ? &(PpSettings){ 0 } : settings, error);

  return stationery != NULL
         && pp_print (label ? settings->label_printer : settings->printer, record->serial,
                      label ? NULL : stationery, make_sheet, &(Sheet){ record, stationery, sheet },
                      cancellable, error);
}
