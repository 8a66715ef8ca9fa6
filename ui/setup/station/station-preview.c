#include "ui/setup/station/station-preview.h"

#include "core/items/method.h"
#include "ui/parts/bin.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/point-map.h"

typedef struct
{
  AdwBin parent_instance;

  PpOpenFile *file;
  PpWorkplace *workplace;
  GtkWidget *title, *map, *standing, *place;
} PpStationPreview;

static void
clear (PpStationPreview *self)
{
  g_object_unref (self->file);
}

PP_DEFINE_BIN (PpStationPreview, pp_station_preview, clear)

enum
{
  FIXED,
  MOVED,
  LACKING,
  N_SETS
};

static void
add_once (GArray *points, PpPoint point)
{
  for (guint i = 0; i < points->len; i++)
    if (pp_point_equal (g_array_index (points, PpPoint, i), point))
      return;
  g_array_append_val (points, point);
}

static void
sort_points (const PpBench *bench, const PpMeasurements *requests, GArray *const *sets)
{
  for (guint i = 0; i < bench->probes->len; i++)
    {
      const PpProbe *probe = bench->probes->pdata[i];

      if (probe->mount == PP_MOUNT_FIXED)
        add_once (sets[FIXED], probe->at);
    }
  for (guint i = 0; i < requests->readings->len; i++)
    {
      const PpReading *reading = requests->readings->pdata[i];
      const PpProbe *probe =
        pp_bench_find_probe (bench, reading->point, reading->kind == PP_READING_SPECTRUM);

      if (probe == NULL || probe->mount != PP_MOUNT_FIXED)
        add_once (sets[probe == NULL ? LACKING : MOVED], reading->point);
    }
}

/* Returns how many points no meter can read. */
static guint
map_points (PpStationPreview *self, const PpBench *bench, const PpMeasurements *requests)
{
  const char *const names[N_SETS] = { _ ("Fixed meters"), _ ("Read by a meter that is moved"),
                                      _ ("No meter can read these") };
  GArray *sets[N_SETS];

  for (int i = 0; i < N_SETS; i++)
    sets[i] = g_array_new (FALSE, FALSE, sizeof (PpPoint));
  sort_points (bench, requests, sets);

  guint lacking = sets[LACKING]->len;

  for (int i = 0; i < N_SETS; i++)
    {
      if (sets[i]->len > 0)
        pp_point_map_add (PP_POINT_MAP (self->map), names[i], sets[i], NULL);
      g_array_unref (sets[i]);
    }
  return lacking;
}

static void
show_bench (PpStationPreview *self, const PpBench *bench, const PpModel *model)
{
  g_autoptr (PpSelection) selection = pp_plan_select (pp_workplace_get_plan (self->workplace), model);
  g_autoptr (PpMeasurements) requests = pp_measurements_new ();
  const char *lack = NULL;

  for (guint i = 0; i < selection->items->len; i++)
    pp_method_request (model, selection->items->pdata[i], requests);
  if (map_points (self, bench, requests) > 0)
    lack = _ ("Some points lack a meter. Add one there, or one that is moved by hand.");
  else if (bench->waveform == NULL && requests->transitions->len + requests->captures->len > 0)
    lack = _ ("This plan needs a waveform meter. Add one, or test with plan “static”.");
  pp_label_show (GTK_LABEL (self->standing), lack != NULL ? lack : _ ("Every point has a meter."));
  pp_part_set_tone (self->standing, lack != NULL ? "warning" : "success");
}

static void
refresh (PpStationPreview *self)
{
  const PpDocument *document = pp_open_file_get_document (self->file);
  const PpBench *bench = pp_draft_get_result (pp_open_file_get_draft (self->file));
  const PpModel *model = pp_workplace_get_model (self->workplace);
  g_autofree char *title = g_strdup_printf (_ ("On model %s, with plan %s"), model->name,
                                            pp_workplace_get_plan (self->workplace)->name);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  gtk_label_set_text (GTK_LABEL (self->title), title);
  pp_label_show (GTK_LABEL (self->place), document != NULL ? document->name : NULL);
  pp_label_show (GTK_LABEL (self->standing), NULL);
  pp_point_map_reset (PP_POINT_MAP (self->map), &model->geometry);
  if (bench != NULL)
    show_bench (self, bench, model);
}

GtkWidget *
pp_station_preview_new (PpOpenFile *file)
{
  PpStationPreview *self = g_object_new (pp_station_preview_get_type (), NULL);
  PpDraft *draft = pp_open_file_get_draft (file);

  self->file = g_object_ref (file);
  self->workplace = pp_engineer_get_workplace (pp_draft_get_engineer (draft));
  self->title = pp_part_label ("", "heading");
  self->map = pp_point_map_new ();
  self->standing = pp_part_styled (pp_part_label ("", "heading"), "apart");
  self->place = pp_part_styled (pp_part_label ("", "dim-label"), "apart");
  adw_bin_set_child (ADW_BIN (self),
                     pp_part_down (6, PP_CHILDREN (self->title, self->map, self->standing, self->place)));
  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);
  pp_signal_forward (draft, "changed", G_CALLBACK (refresh), self);
  pp_signal_forward (self->workplace, "order-changed", G_CALLBACK (refresh), self);
  return GTK_WIDGET (self);
}
