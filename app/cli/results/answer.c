#include "app/cli/results/answer.h"

#include "reports/drawing/label.h"
#include "reports/files/output.h"

#include <math.h>

PpAnswer
pp_answer_begin (const PpCli *cli)
{
  return (PpAnswer){ cli->json, pp_cli_begin_json (), g_string_new (NULL) };
}

void
pp_answer_clear (PpAnswer *self)
{
  g_object_unref (self->builder);
  g_string_free (self->text, TRUE);
}

gboolean
pp_answer_print (PpAnswer *self, GError **error)
{
  return self->json ? pp_cli_print_json (self->builder, error)
                    : pp_output_save ("-", self->text->str, self->text->len, error);
}

void
pp_answer_line (PpAnswer *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);

  g_autofree char *line = g_strdup_vprintf (format, arguments);
  g_autofree char *printable = pp_label_make_printable (line);

  va_end (arguments);
  g_string_append_c (g_string_append (self->text, g_strchomp (printable)), '\n');
}

static int
width_on_terminal (const char *text)
{
  int width = 0;

  for (const char *next = text; *next != '\0'; next = g_utf8_next_char (next))
    width += g_unichar_iswide (g_utf8_get_char (next)) ? 2 : 1;
  return width;
}

void
pp_answer_row (PpAnswer *self, const int *widths, const char *const *cells)
{
  g_autoptr (GString) line = g_string_new (NULL);

  for (gsize i = 0; widths[i] != 0; i++)
    {
      g_autofree char *cell = pp_label_make_printable (cells[i]);
      int room = MAX (ABS (widths[i]) - width_on_terminal (cell), 0);

      g_string_append_printf (line, "%*s%s%*s  ", widths[i] < 0 ? room : 0, "", cell,
                              widths[i] > 0 ? room : 0, "");
    }
  pp_answer_line (self, "%s", line->str);
}

PpNumberText
pp_answer_number (double value, int decimals)
{
  return isfinite (value) ? pp_number_fixed (value, decimals) : (PpNumberText){ "—" };
}

void
pp_answer_figures (PpAnswer *self, const PpFigure *figures, gsize count, const char *reason)
{
  for (gsize i = 0; i < count; i++)
    {
      PpNumberText number = { "—" };

      pp_json_add_number_or_reason (self->builder, figures[i].key, figures[i].value, reason);
      if (isfinite (figures[i].value))
        g_ascii_formatd (number.text, sizeof number.text, "%.7g", figures[i].value);
      if (figures[i].title != NULL)
        pp_answer_row (self, (const int[]){ 30, 1, 0 },
                       (const char *const[]){ figures[i].title, number.text });
    }
}

void
pp_answer_source (PpAnswer *self, gboolean simulated)
{
  pp_json_add_boolean (self->builder, "simulated", simulated);
  if (simulated)
    pp_answer_line (self, "SIMULATED on the virtual bench. No real panel was measured.");
}

void
pp_answer_capability (PpAnswer *self, const PpCapability *capability, const PpLimits *limits,
                      gboolean for_people)
{
  PpFigure figures[] = {
    { "count", "Values", capability->count },
    { "mean", "Mean", capability->mean },
    { "lowest", "Lowest", capability->lowest },
    { "highest", "Highest", capability->highest },
    { "sigma_within", "Short-term deviation", capability->sigma_within },
    { "sigma_overall", "Overall deviation", capability->sigma_overall },
    { "cp", "Cp", capability->cp },
    { "cpk", "Cpk", capability->cpk },
    { "cpl", NULL, capability->cpl },
    { "cpu", NULL, capability->cpu },
    { "pp", "Pp", capability->pp },
    { "ppk", "Ppk", capability->ppk },
    { "ppl", NULL, capability->ppl },
    { "ppu", NULL, capability->ppu },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (figures) && !for_people; i++)
    figures[i].title = NULL;
  pp_json_add_number (self->builder, "min", limits->min);
  pp_json_add_number (self->builder, "max", limits->max);
  pp_answer_figures (self, figures, G_N_ELEMENTS (figures), capability->reason);
  if (for_people && capability->reason != NULL)
    pp_answer_line (self, "%s", capability->reason);
}

void
pp_answer_yield (PpAnswer *self, const PpYield *yield)
{
  const PpFigure figures[] = {
    { "units", "Units", (double) yield->units },
    { "passed_first", NULL, (double) yield->passed_first },
    { "passed_last", NULL, (double) yield->passed_last },
    { "first_pass_yield_percent", "First-pass yield, %", pp_yield_first_percent (yield) },
    { "final_yield_percent", "Final yield, %", pp_yield_final_percent (yield) },
  };

  pp_answer_figures (self, figures, G_N_ELEMENTS (figures),
                     "No unit had its first verdict among these results.");
}

gboolean
pp_answer_save_plot (PpPlot plot, const char *path, const char *store_path, GError **error)
{
  return path == NULL
         || ((store_path == NULL || pp_cli_check_not_store (path, store_path, error))
             && pp_plot_save (plot, (PpPlotStyle){ .text_size = 15 }, path, 1000, 560, error));
}
