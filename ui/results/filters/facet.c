#include "reports/wording.h"
#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/menu.h"
#include "ui/results/errand.h"
#include "ui/results/filters/filters.h"

#define MOST_ENTRIES 14
#define ANY G_MAXUINT

static const char *const verdicts[] = { "PASS", "FAIL", "ERROR", "ABORTED", NULL };

/* In the order of PpSource and PpAttempts, after their first values. */
static const char *const sources[] = { N_ ("Real"), N_ ("Simulated"), NULL };
static const char *const attempts[] = { N_ ("Every attempt"), N_ ("First attempts"), N_ ("Last attempts"),
                                        NULL };

static const struct
{
  const char *name, *any;
  glong text_offset;         /* in PpFilter, or -1 for an enum */
  const char *const *values; /* or NULL for those that the store has in `field` */
  PpField field;
} facets[] = {
  [PP_FACET_MODEL] = { N_ ("Model"), N_ ("All models"), offsetof (PpFilter, model), NULL, PP_FIELD_MODEL },
  [PP_FACET_LOT] = { N_ ("Lot"), N_ ("All lots"), offsetof (PpFilter, lot), NULL, PP_FIELD_LOT },
  [PP_FACET_VERDICT] = { N_ ("Verdict"), N_ ("All verdicts"), offsetof (PpFilter, verdict), verdicts },
  [PP_FACET_FAILED_ITEM] = { N_ ("Failed item"), N_ ("Any or none"), offsetof (PpFilter, failed_item), NULL,
                             PP_FIELD_FAILED_ITEM },
  [PP_FACET_STATION] = { N_ ("Station"), N_ ("All stations"), offsetof (PpFilter, station), NULL,
                         PP_FIELD_STATION },
  [PP_FACET_SOURCE] = { N_ ("Source"), N_ ("Real and simulated"), -1, sources },
  [PP_FACET_ATTEMPTS] = { N_ ("Attempts"), N_ ("All in lists, the first in statistics"), -1, attempts },
};

typedef struct
{
  GDestroyNotify clear;
  PpField field;
  GStrv values;
} Listing;

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  PpFacetKind kind;
  GtkWidget *menu, *search, *entries, *remark;
  GStrv values;
} PpFacet;

static void
clear (PpFacet *self)
{
  g_object_unref (self->inquiry);
  g_strfreev (self->values);
}

PP_DEFINE_BIN (PpFacet, pp_facet, clear)

static const char *
find_item_label (PpFacet *self, const char *id)
{
  GPtrArray *models = pp_workplace_get_models (pp_inquiry_get_workplace (self->inquiry));

  for (guint i = 0; i < models->len; i++)
    {
      const PpItemSpec *spec = pp_model_find_item (models->pdata[i], id);

      if (spec != NULL)
        return _ (spec->label);
    }
  return id;
}

static const char *
put_in_words (PpFacet *self, const char *value)
{
  for (PpVerdict verdict = 0; self->kind == PP_FACET_VERDICT && verdict <= PP_VERDICT_ABORTED; verdict++)
    if (g_str_equal (value, pp_verdict_name (verdict)))
      return pp_wording_verdict (verdict);
  if (self->kind == PP_FACET_FAILED_ITEM)
    return find_item_label (self, value);
  return facets[self->kind].values != NULL ? _ (value) : value;
}

static void
update (PpFacet *self)
{
  const PpFilter *filter = pp_inquiry_get_filter (self->inquiry);
  guint number = self->kind == PP_FACET_SOURCE ? filter->source : filter->attempts;
  const char *value = NULL;

  if (facets[self->kind].text_offset >= 0)
    value = G_STRUCT_MEMBER (const char *, filter, facets[self->kind].text_offset);
  else if (number > 0)
    value = facets[self->kind].values[number - 1];
  pp_part_menu_show (self->menu, _ (facets[self->kind].name),
                     value != NULL ? put_in_words (self, value) : NULL);
}

static void
on_chosen (gpointer facet, guint index)
{
  PpFacet *self = facet;
  PpFilter filter = *pp_inquiry_get_filter (self->inquiry);
  guint number = index == ANY ? 0 : index + 1;

  if (self->kind == PP_FACET_SOURCE)
    filter.source = (PpSource) number;
  else if (self->kind == PP_FACET_ATTEMPTS)
    filter.attempts = (PpAttempts) number;
  else
    G_STRUCT_MEMBER (const char *, &filter, facets[self->kind].text_offset) =
      index == ANY ? NULL : self->values[index];
  pp_inquiry_set_filter (self->inquiry, &filter);
}

static void
list_entries (PpFacet *self)
{
  g_autofree char *wanted = g_utf8_casefold (gtk_editable_get_text (GTK_EDITABLE (self->search)), -1);
  guint count = self->values != NULL ? g_strv_length (self->values) : 0;
  guint found = 0;

  pp_box_remove_all (GTK_BOX (self->entries));
  for (guint i = 0; i < count && found <= MOST_ENTRIES; i++)
    {
      /* Lots are mostly named so that the newest sorts last. */
      guint index = self->kind == PP_FACET_LOT ? count - 1 - i : i;
      const char *words = put_in_words (self, self->values[index]);
      g_autofree char *folded = g_utf8_casefold (words, -1);

      if (strstr (folded, wanted) != NULL && ++found <= MOST_ENTRIES)
        gtk_box_append (GTK_BOX (self->entries), pp_part_menu_entry (words, on_chosen, self, index));
    }
  gtk_widget_set_visible (self->search, count > MOST_ENTRIES);
  pp_label_show (GTK_LABEL (self->remark), found > MOST_ENTRIES ? _ ("Type to find the others.") : NULL);
}

static void
choose_first (PpFacet *self)
{
  list_entries (self);
  if (gtk_widget_get_first_child (self->entries) != NULL)
    gtk_widget_activate (gtk_widget_get_first_child (self->entries));
}

static void
listing_clear (Listing *self)
{
  g_strfreev (self->values);
}

static gboolean
read_values (PpErrandContext *context, gpointer data, GError **error)
{
  Listing *listing = data;
  PpFilter filter = { .model = listing->field != PP_FIELD_MODEL ? context->filter.model : NULL };

  listing->values = pp_store_list_values (context->store, &filter, listing->field, error);
  return listing->values != NULL;
}

static void
on_values_read (gpointer facet, gpointer data, const char *problem)
{
  PpFacet *self = facet;

  self->values = g_steal_pointer (&((Listing *) data)->values);
  list_entries (self);
  if (problem != NULL)
    pp_label_show (GTK_LABEL (self->remark), problem);
  if (gtk_widget_get_mapped (self->search))
    gtk_widget_grab_focus (self->search);
}

static GtkWidget *
fill_menu (gpointer facet)
{
  static const PpErrandKind kind = { read_values, on_values_read, .reads_store = TRUE };
  PpFacet *self = facet;

  g_strfreev (self->values);
  self->values = g_strdupv ((char **) facets[self->kind].values);
  self->search = pp_part_named (gtk_search_entry_new (), _ ("Find"));
  self->entries = pp_part_down (0, NULL);
  self->remark = pp_part_label ("", "remark");
  gtk_label_set_max_width_chars (GTK_LABEL (self->remark), 40);
  pp_signal_forward (self->search, "changed", G_CALLBACK (list_entries), self);
  pp_signal_forward (self->search, "activate", G_CALLBACK (choose_first), self);
  g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (gtk_menu_button_popdown), self->menu);
  list_entries (self);
  if (self->values == NULL)
    {
      Listing *listing = PP_COUNTED_NEW (Listing, listing_clear);

      listing->field = facets[self->kind].field;
      pp_errand_start (self->inquiry, &kind, self, listing);
    }
  return pp_part_down (2, PP_CHILDREN (self->search,
                                       pp_part_menu_entry (_ (facets[self->kind].any), on_chosen, self, ANY),
                                       self->entries, self->remark));
}

GtkWidget *
pp_facet_new (PpInquiry *inquiry, PpFacetKind kind)
{
  PpFacet *self = g_object_new (pp_facet_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->kind = kind;
  self->menu = pp_part_menu (_ (facets[kind].name), fill_menu, self);
  adw_bin_set_child (ADW_BIN (self), self->menu);
  pp_signal_forward (inquiry, "changed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
