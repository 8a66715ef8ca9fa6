#include "ui/test/delivery/print-queue.h"

#include "core/base/phrase.h"
#include "reports/documents/printing.h"

#define MAX_WAITING 20
#define CLOSING_GRACE_S 5

struct _PpPrintQueue
{
  GObject parent_instance;

  PpWorkplace *workplace;
  PpNotices *notices; /* weak */
  PpUnitSheet sheet;
  GCancellable *cancellable;
  GQueue waiting; /* Sheet; the first is being printed */

  /* Since the printer last took a sheet. */
  guint missed;
  char *first_missed;
};

G_DEFINE_FINAL_TYPE (PpPrintQueue, pp_print_queue, G_TYPE_OBJECT)

typedef struct
{
  PpRecord *record;
  PpSettings *settings;
} Sheet;

static void print_first (PpPrintQueue *self);

gboolean
pp_print_queue_is_wanted (const PpSettings *settings, PpUnitSheet sheet, PpVerdict verdict)
{
  if (sheet == PP_UNIT_LABEL)
    return settings->label_printer != NULL && (verdict == PP_VERDICT_PASS || verdict == PP_VERDICT_FAIL);
  return settings->print == PP_PRINT_ALWAYS
         || (settings->print == PP_PRINT_ON_PASS && verdict == PP_VERDICT_PASS)
         || (settings->print == PP_PRINT_ON_FAIL && verdict == PP_VERDICT_FAIL);
}

/* The notice stays after the printer has recovered, because the sheets are still missing. */
static void
note_missed (PpPrintQueue *self, const char *serial, const char *problem)
{
  if (self->missed++ == 0)
    {
      g_free (self->first_missed);
      self->first_missed = g_strdup (serial);
    }

  gboolean is_label = self->sheet == PP_UNIT_LABEL;
  g_autofree char *cause = pp_phrase_translate (problem);
  g_autofree char *units = self->missed > 1 ? g_strdup_printf (_ ("%u units, from %s to %s"), self->missed,
                                                               self->first_missed, serial)
                                            : g_strdup (serial);
  g_autofree char *text =
    g_strdup_printf (is_label ? _ ("No label was printed for %s. Results are stored. %s")
                              : _ ("No report was printed for %s. Results are stored. %s"),
                     units, cause);

  g_printerr ("%s\n", text);
  if (self->notices != NULL)
    pp_notices_set (self->notices, is_label ? PP_NOTICE_LABEL_PRINTER : PP_NOTICE_PRINTER, text);
}

static void
print_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Sheet *sheet = data;
  GError *error = NULL;

  if (pp_print_record (sheet->record, PP_PRINT_QUEUE (source)->sheet, sheet->settings, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_printed (GObject *source, GAsyncResult *result, gpointer application)
{
  PpPrintQueue *self = PP_PRINT_QUEUE (source);
  g_autofree Sheet *sheet = g_queue_pop_head (&self->waiting);
  g_autoptr (GError) error = NULL;

  if (g_task_propagate_boolean (G_TASK (result), &error))
    self->missed = 0;
  else
    note_missed (self, sheet->record->serial, error->message);
  pp_record_unref (sheet->record);
  pp_settings_free (sheet->settings);
  if (self->waiting.length > 0)
    print_first (self);
  g_application_release (application);
}

static void
print_first (PpPrintQueue *self)
{
  g_autoptr (GTask) task = g_task_new (self, self->cancellable, on_printed, g_application_get_default ());

  g_application_hold (g_application_get_default ());
  g_task_set_task_data (task, g_queue_peek_head (&self->waiting), NULL);
  g_task_run_in_thread (task, print_in_thread);
}

static void
on_tested (PpPrintQueue *self, PpRecord *record)
{
  const PpSettings *settings = pp_workplace_get_settings (self->workplace);

  if (!pp_print_queue_is_wanted (settings, self->sheet, record->verdict))
    return;
  if (self->waiting.length >= MAX_WAITING)
    {
      note_missed (self, record->serial, _ ("The printer is too far behind. Check it."));
      return;
    }

  Sheet sheet = { pp_record_ref (record), pp_settings_copy (settings) };

  g_queue_push_tail (&self->waiting, g_memdup2 (&sheet, sizeof sheet));
  if (self->waiting.length == 1)
    print_first (self);
}

static void
on_closed (PpPrintQueue *self)
{
  pp_cancel_after (self->cancellable, CLOSING_GRACE_S);
}

PpPrintQueue *
pp_print_queue_new (PpWorkplace *workplace, PpUnitSheet sheet, PpNotices *notices)
{
  PpPrintQueue *self = g_object_new (PP_TYPE_PRINT_QUEUE, NULL);

  self->workplace = g_object_ref (workplace);
  self->sheet = sheet;
  g_set_weak_pointer (&self->notices, notices);
  pp_signal_forward (workplace, "tested", G_CALLBACK (on_tested), self);
  pp_signal_forward (workplace, "closed", G_CALLBACK (on_closed), self);
  return self;
}

/* Each sheet's task holds the queue, so none is waiting by now. */
static void
pp_print_queue_finalize (GObject *object)
{
  PpPrintQueue *self = PP_PRINT_QUEUE (object);

  g_clear_weak_pointer (&self->notices);
  g_object_unref (self->workplace);
  g_object_unref (self->cancellable);
  g_free (self->first_missed);
  G_OBJECT_CLASS (pp_print_queue_parent_class)->finalize (object);
}

static void
pp_print_queue_class_init (PpPrintQueueClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_print_queue_finalize;
}

static void
pp_print_queue_init (PpPrintQueue *self)
{
  self->cancellable = g_cancellable_new ();
}
