#include "core/base/phrase.h"
#include "reports/documents/unit-parts.h"

/* Of each kind. A run with a retry at every step must not shrink the page past reading. */
#define MAX_NOTES 20

#define SEPARATOR "\u00a0 •  "

static void
draw_entry (PpPage *page, double split, PpLabelStyle title_style, const char *title, const char *text)
{
  PpPage margin = pp_page_column (page, 0, split - 0.01);
  PpPage body = pp_page_column (page, split, 1);

  pp_page_paragraph (&margin, title_style, title);
  pp_page_paragraph (&body, (PpLabelStyle){ PP_PAGE_SMALL_TEXT, page->palette->ink }, text);
  page->y = MAX (margin.y, body.y);
}

void
pp_unit_parts_instruments (PpPage *page, const PpRecord *record)
{
  PpLabelStyle style = { PP_PAGE_SMALL_TEXT, page->palette->muted };

  pp_page_heading (page, _ ("Instruments"), NULL);
  if (record->instruments->len == 0)
    pp_page_paragraph (page, style, _ ("None is recorded."));
  for (guint i = 0; i < record->instruments->len; i++)
    {
      const PpInstrumentNote *instrument = record->instruments->pdata[i];
      g_autofree char *text = *instrument->identity != '\0'
                                ? g_strdup (instrument->identity)
                                : g_strdup_printf ("%s · %s", instrument->driver, instrument->link);
      g_autofree char *title = pp_phrase_translate (instrument->title);

      draw_entry (page, 0.21, style, title, text);
      page->y += 0.5;
    }
}

/* NULL if there is none. */
static char *
join_notes (const PpRecord *record, PpNoteKind kind)
{
  GString *text = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < record->notes->len; i++)
    {
      const PpNote *note = record->notes->pdata[i];

      if (note->kind != kind || ++count > MAX_NOTES)
        continue;

      g_autofree char *translated = pp_phrase_translate (note->text);

      g_string_append_printf (text, "%s%s", count > 1 ? SEPARATOR : "", translated);
    }
  if (count > MAX_NOTES)
    g_string_append_printf (g_string_append (text, SEPARATOR), _ ("and %u more in the stored record"),
                            count - MAX_NOTES);
  return g_string_free (text, count == 0);
}

void
pp_unit_parts_notes (PpPage *page, const PpRecord *record)
{
  const struct
  {
    PpNoteKind kind;
    const char *title;
    const char *preface;
  } kinds[] = {
    { PP_NOTE_NOT_TESTED, _ ("Not tested"), "" },
    { PP_NOTE_WARNING, _ ("Warnings"), "" },
    { PP_NOTE_METHOD, _ ("Method"), "" },
    { PP_NOTE_CONDITION, _ ("Conditions"),
      _ ("Asked for by the datasheet, and not measured by the station: ") },
    { PP_NOTE_ASSUMPTION, _ ("Assumptions"), "" },
  };

  if (record->notes->len > 0)
    pp_page_heading (page, _ ("Notes"), NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autofree char *notes = join_notes (record, kinds[i].kind);
      gboolean urgent = kinds[i].kind == PP_NOTE_NOT_TESTED || kinds[i].kind == PP_NOTE_WARNING;
      PpLabelStyle style = { PP_PAGE_SMALL_TEXT, urgent ? page->palette->caution : page->palette->muted,
                             .bold = TRUE };

      if (notes == NULL)
        continue;

      g_autofree char *text = g_strconcat (kinds[i].preface, notes, NULL);

      draw_entry (page, 0.11, style, kinds[i].title, text);
      page->y += 2.5;
    }
}
