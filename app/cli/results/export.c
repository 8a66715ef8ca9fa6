/* `export` and `print`, which make the same documents. */
#include "reports/exports/export.h"

#include "app/cli/records/records.h"
#include "app/cli/results/results.h"
#include "app/cli/results/search.h"
#include "reports/documents/printing.h"

#include <stdio.h>

typedef struct
{
  PpSearch search;
  char *format, *target, *company, *logo, *paper, *label_size, *carton, *settings_file;
  PpSettings *settings;
  PpStationery *stationery;
  PpExport job;
  guint count;
} Request;

static void
request_clear (Request *self)
{
  char *texts[] = { self->format, self->target,     self->company, self->logo,
                    self->paper,  self->label_size, self->carton,  self->settings_file };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_clear_pointer (&self->settings, pp_settings_free);
  g_clear_pointer (&self->stationery, pp_stationery_free);
  pp_search_clear (&self->search);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

static gboolean
parse (Request *self, PpCli *cli, GOptionEntry target, const char *formats, GError **error)
{
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("format", &self->format, formats, "WORD"),
    target,
    PP_TEXT_OPTION ("company", &self->company, "The name on each page, in place of the settings'", "TEXT"),
    PP_TEXT_OPTION ("logo", &self->logo, "The picture on each page, in place of the settings'", "FILE"),
    PP_TEXT_OPTION ("paper", &self->paper, "a4 or letter, in place of the settings'", "WORD"),
    PP_TEXT_OPTION ("label-size", &self->label_size, "Width and height in mm (default: 60x30)", "WxH"),
    PP_TEXT_OPTION ("carton", &self->carton, "The carton's name, for a certificate", "TEXT"),
    PP_SETTINGS_OPTION (&self->settings_file),
    G_OPTION_ENTRY_NULL,
  };
  int format = PP_EXPORT_PDF;

  if (!pp_search_parse (&self->search, cli, options, 0, 0, error)
      || !pp_cli_choose (self->format, "--format", pp_export_format_names, &format, error))
    return FALSE;
  self->job = (PpExport){ (PpExportFormat) format, self->target, &self->search.filter, NULL, self->carton };
  return TRUE;
}

static gboolean
parse_label_size (const char *text, PpSize *size_pt, GError **error)
{
  g_auto (GStrv) sides = g_strsplit_set (text, "xX", -1);
  PpSize size = { 0 };

  if (g_strv_length (sides) != 2 || !pp_number_parse (sides[0], &size.width)
      || !pp_number_parse (sides[1], &size.height) || MIN (size.width, size.height) < 15
      || MAX (size.width, size.height) > 300)
    return pp_fail (error, PP_ERROR_INPUT,
                    "--label-size needs two lengths from 15 to 300 mm, such as 60x30, not '%s'.", text);
  *size_pt = (PpSize){ size.width * PP_POINTS_PER_MM, size.height * PP_POINTS_PER_MM };
  return TRUE;
}

/* An empty option takes away what the settings have. */
static char *
prefer (char *option, char *setting)
{
  if (option == NULL)
    return setting;
  return *option != '\0' ? option : NULL;
}

static gboolean
load_stationery (Request *self, GError **error)
{
  self->settings = pp_records_load_settings (self->settings_file, error);
  if (self->settings == NULL)
    return FALSE;

  int paper = (int) self->settings->paper;

  if (!pp_cli_choose (self->paper, "--paper", (const char *const[]){ "a4", "letter", NULL }, &paper, error))
    return FALSE;
  self->stationery =
    pp_stationery_new (&(PpSettings){ .company = prefer (self->company, self->settings->company),
                                      .logo_file = prefer (self->logo, self->settings->logo_file),
                                      .paper = (PpSettingsPaper) paper },
                       error);
  self->job.stationery = self->stationery;
  return self->stationery != NULL
         && (self->label_size == NULL
             || parse_label_size (self->label_size, &self->stationery->label_pt, error));
}

static gboolean
make (const char *path, gconstpointer data, GError **error)
{
  Request *self = (Request *) data;

  self->job.path = path;
  return pp_export (self->search.store, &self->job, &self->search.progress, &self->count, error);
}

static void
tell (const PpCli *cli, const Request *self, const char *key, const char *target, GError **error)
{
  g_autoptr (JsonBuilder) summary = pp_cli_begin_json ();

  fprintf (stderr, "Sent %u result(s) to %s.\n", self->count,
           target != NULL ? target : "the default printer");
  pp_json_add_integer (summary, "count", self->count);
  pp_json_add_text (summary, key, target);
  if (cli->json && g_strcmp0 (target, "-") != 0)
    pp_cli_print_json (summary, error);
}

PpExit
pp_command_export (PpCli *cli, GError **error)
{
  g_auto (Request) request = { 0 };
  const GOptionEntry output =
    PP_TEXT_OPTION ("output", &request.target, "The file or folder, or - for standard output", "PATH");

  if (!parse (&request, cli, output,
              "csv, csv-semicolon, xlsx, json, raw, pdf, pdf-each, labels, lot-report or certificate", error)
      || !pp_cli_require (request.format, "format", error)
      || !pp_cli_require (request.target, "output", error))
    return PP_EXIT_USAGE;
  if (request.job.format == PP_EXPORT_PDF
      && (g_str_has_suffix (request.target, "/") || g_file_test (request.target, G_FILE_TEST_IS_DIR)))
    request.job.format = PP_EXPORT_PDF_EACH;
  if ((request.job.format < PP_EXPORT_PDF || load_stationery (&request, error))
      && pp_search_open (&request.search, cli, error) && make (request.target, &request, error))
    tell (cli, &request, "output", request.target, error);
  return PP_EXIT_DONE;
}

static gboolean
check_printable (const Request *self, GError **error)
{
  if (g_strcmp0 (pp_export_format_extension (self->job.format), "pdf") != 0)
    return pp_fail (error, PP_ERROR_INPUT, "Only pdf, labels, lot-report and certificate can be printed.");
  return pp_search_has_filter (&self->search)
         || pp_fail (error, PP_ERROR_INPUT,
                     "That would print every stored result. Choose some, as with --serial or --lot.");
}

PpExit
pp_command_print (PpCli *cli, GError **error)
{
  g_auto (Request) request = { 0 };
  const GOptionEntry option = PP_TEXT_OPTION (
    "printer", &request.target, "A CUPS queue or an ipp:// address, in place of the settings'", "NAME");

  if (!parse (&request, cli, option, "pdf (the default), labels, lot-report or certificate", error)
      || !check_printable (&request, error) || !load_stationery (&request, error)
      || !pp_search_open (&request.search, cli, error))
    return PP_EXIT_DONE;

  gboolean labels = request.job.format == PP_EXPORT_LABELS;
  const char *printer =
    prefer (request.target, labels ? request.settings->label_printer : request.settings->printer);

  if (labels && printer == NULL)
    pp_fail (error, PP_ERROR_INPUT, "No label printer is set. Name one with --printer.");
  else if (pp_print (printer, "Panelproof", labels ? NULL : request.stationery, make, &request,
                     cli->cancellable, error))
    tell (cli, &request, "printer", printer, error);
  return PP_EXIT_DONE;
}
