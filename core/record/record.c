#include "core/record/record.h"

static void
free_note (gpointer data)
{
  PpNote *note = data;

  g_free (note->text);
  g_free (note);
}

static void
free_instrument (gpointer data)
{
  PpInstrumentNote *instrument = data;

  g_free (instrument->title);
  g_free (instrument->driver);
  g_free (instrument->link);
  g_free (instrument->identity);
  g_free (instrument);
}

static void
free_span (gpointer data)
{
  PpSpan *span = data;

  g_free (span->text);
  g_free (span);
}

PpRecord *
pp_record_new (void)
{
  PpRecord *self = g_atomic_rc_box_new0 (PpRecord);

  self->items = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free);
  self->measurements = pp_measurements_new ();
  self->instruments = g_ptr_array_new_with_free_func (free_instrument);
  self->notes = g_ptr_array_new_with_free_func (free_note);
  self->timeline = g_ptr_array_new_with_free_func (free_span);
  return self;
}

PpRecord *
pp_record_ref (PpRecord *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_record (gpointer data)
{
  PpRecord *self = data;
  char *texts[] = { self->uuid,   self->serial,        self->model,      self->plan,
                    self->lot,    self->operator_name, self->station,    self->program_version,
                    self->reason, self->model_text,    self->limits_hash };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_clear_pointer (&self->started, g_date_time_unref);
  g_ptr_array_unref (self->items);
  pp_measurements_free (self->measurements);
  g_ptr_array_unref (self->instruments);
  g_ptr_array_unref (self->notes);
  g_ptr_array_unref (self->timeline);
}

void
pp_record_unref (PpRecord *self)
{
  g_atomic_rc_box_release_full (self, clear_record);
}

void
pp_record_add_note (PpRecord *self, PpNoteKind kind, const char *text)
{
  for (guint i = 0; i < self->notes->len; i++)
    {
      const PpNote *note = self->notes->pdata[i];

      if (note->kind == kind && g_str_equal (note->text, text))
        return;
    }

  PpNote added = { kind, g_utf8_make_valid (text, -1) };

  g_ptr_array_add (self->notes, g_memdup2 (&added, sizeof added));
}

void
pp_record_add_instrument (PpRecord *self, const char *title, const char *driver, const char *link,
                          const char *identity)
{
  PpInstrumentNote added = {
    g_strdup (title),
    g_strdup (driver),
    g_strdup (link),
    g_utf8_make_valid (identity != NULL ? identity : "", -1),
  };

  g_ptr_array_add (self->instruments, g_memdup2 (&added, sizeof added));
}

const PpItem *
pp_record_find_item (const PpRecord *self, const char *id)
{
  for (guint i = 0; i < self->items->len; i++)
    {
      const PpItem *item = self->items->pdata[i];

      if (g_str_equal (item->id, id))
        return item;
    }
  return NULL;
}

const char *const pp_verdict_names[] = { "ERROR", "PASS", "FAIL", "ABORTED", NULL };

const char *
pp_verdict_name (PpVerdict verdict)
{
  return pp_verdict_names[verdict];
}

const char *const pp_note_kind_names[] = {
  "condition", "assumption", "method", "not_tested", "warning", NULL
};

const char *
pp_note_kind_name (PpNoteKind kind)
{
  return pp_note_kind_names[kind];
}

const char *const pp_span_kind_names[] = { "setup",   "pattern", "settling", "reading",
                                           "capture", "motion",  "analysis", NULL };
