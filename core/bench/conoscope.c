#include "core/bench/conoscope.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/table/table.h"

#include <math.h>
#include <string.h>

#define MAX_BYTES (64 << 20)
#define MAX_POINTS 4000
#define AZIMUTH_TOLERANCE_DEGREES 0.01
#define NO_COLUMN (-1)
#define DIRECTIONS 4

/* A column of contrasts along one azimuth, counterclockwise from the right. Negative angles lie opposite. */
static const struct
{
  const char *heading;
  double azimuth;
} cuts[] = {
  { "right", 0 }, { "up", 90 }, { "left", 180 }, { "down", 270 }, { "horizontal", 0 }, { "vertical", 90 },
};

typedef struct
{
  PpTable *table;
  int angle, azimuth, contrast;
  int cut_columns[G_N_ELEMENTS (cuts)];
  PpMeasurements *found;
} Reader;

static int
find_column (const PpTable *table, const char *headings)
{
  g_auto (GStrv) names = g_strsplit (headings, ",", -1);
  int column = NO_COLUMN;

  for (gsize i = 0; names[i] != NULL; i++)
    if (pp_table_find_column (table, names[i], &column, NULL))
      return column;
  return NO_COLUMN;
}

static gboolean
find_columns (Reader *self, GError **error)
{
  gboolean has_cut = FALSE;

  self->angle = find_column (self->table, "theta,polar angle,polar,inclination,angle,viewing angle,degrees");
  self->azimuth = find_column (self->table, "phi,azimuth,azimuth angle");
  self->contrast = find_column (self->table, "contrast,contrast ratio,cr");
  for (gsize i = 0; i < G_N_ELEMENTS (cuts); i++)
    {
      self->cut_columns[i] = find_column (self->table, cuts[i].heading);
      has_cut = has_cut || self->cut_columns[i] != NO_COLUMN;
    }
  if (self->angle != NO_COLUMN && (has_cut || (self->azimuth != NO_COLUMN && self->contrast != NO_COLUMN)))
    return TRUE;
  return pp_table_fail (self->table, 0, error,
                        "A conoscope's table needs the columns theta, phi and contrast; or angle with some "
                        "of left, right, up, down, horizontal and vertical.");
}

/* A reading at the normal also serves the directions that lie a multiple of `normal_period` degrees away. */
static void
add_point (Reader *self, double angle, double azimuth, double contrast, double normal_period)
{
  static const double azimuths[DIRECTIONS] = {
    [PP_CURVE_RIGHT] = 0, [PP_CURVE_UP] = 90, [PP_CURVE_LEFT] = 180, [PP_CURVE_DOWN] = 270
  };

  for (int kind = 0; kind < DIRECTIONS; kind++)
    {
      double off =
        remainder (azimuth + (angle < 0 ? 180 : 0) - azimuths[kind], angle == 0 ? normal_period : 360);

      if (fabs (off) <= AZIMUTH_TOLERANCE_DEGREES)
        pp_measurements_add_curve_point (self->found, (PpCurveKind) kind, fabs (angle), contrast);
    }
}

/* Instruments leave a cell empty where they could not read. */
static gboolean
read_cell (Reader *self, const PpRow *row, int column, double angle, double azimuth, double normal_period,
           GError **error)
{
  double contrast = 0;

  if (column == NO_COLUMN || pp_row_get_cell (row, column)[0] == '\0')
    return TRUE;
  if (!pp_table_get_number (self->table, row, column, &contrast, error))
    return FALSE;
  if (!(contrast > 0) || !isfinite (contrast))
    return pp_table_fail (self->table, row->line, error, "A contrast must be above 0, and this is %s.",
                          pp_row_get_cell (row, column));
  add_point (self, angle, azimuth, contrast, normal_period);
  return self->found->curve_points->len <= MAX_POINTS
         || pp_table_fail (self->table, row->line, error, "The four directions may have %d angles at most.",
                           MAX_POINTS);
}

static gboolean
read_row (Reader *self, const PpRow *row, GError **error)
{
  double angle = 0;
  double azimuth = 0;

  if (!pp_table_get_number (self->table, row, self->angle, &angle, error))
    return FALSE;
  if (!(fabs (angle) <= 90))
    return pp_table_fail (self->table, row->line, error,
                          "%s is no angle from the normal: that is -90 to 90 degrees.",
                          pp_number_short (angle).text);
  if (self->azimuth != NO_COLUMN && self->contrast != NO_COLUMN)
    return pp_table_get_number (self->table, row, self->azimuth, &azimuth, error)
           && read_cell (self, row, self->contrast, angle, azimuth, 90, error);
  for (gsize i = 0; i < G_N_ELEMENTS (cuts); i++)
    if (!read_cell (self, row, self->cut_columns[i], angle, cuts[i].azimuth, i >= DIRECTIONS ? 180 : 360,
                    error))
      return FALSE;
  return TRUE;
}

/* Of several readings at one angle, the lowest counts. */
static void
answer (const Reader *self, const char *name, PpCurve *curve, PpMeasurements *measurements)
{
  g_autoptr (GArray) list = pp_measurements_list_curve_points (self->found, curve->kind);
  PpCurvePoint *points = (PpCurvePoint *) list->data;

  curve->done = TRUE;
  curve->source = g_strdup (name);
  if (list->len == 0 || points[list->len - 1].x == 0)
    curve->problem = g_strdup_printf (
      "The table %s has no angle in the direction '%s'. Export all four, or leave that one out of the plan.",
      name, pp_curve_kind_names[curve->kind]);
  for (guint i = 0; i < list->len; i++)
    if (i + 1 < list->len && points[i + 1].x == points[i].x)
      points[i + 1].y = MIN (points[i + 1].y, points[i].y);
    else
      pp_measurements_add_curve_point (measurements, curve->kind, points[i].x, points[i].y);
}

gboolean
pp_conoscope_read (const char *path, PpMeasurements *measurements, GError **error)
{
  g_autoptr (PpTable) table = pp_table_open (path, MAX_BYTES, error);
  g_autoptr (PpMeasurements) found = pp_measurements_new ();
  g_autofree char *name = g_filename_display_basename (path);
  Reader reader = { .table = table, .found = found };
  const PpRow *row = NULL;

  if (table == NULL || !find_columns (&reader, error))
    return FALSE;
  do
    if (!pp_table_next (table, &row, error) || (row != NULL && !read_row (&reader, row, error)))
      return FALSE;
  while (row != NULL);
  for (guint i = 0; i < measurements->curves->len; i++)
    if (((const PpCurve *) measurements->curves->pdata[i])->kind != PP_CURVE_WARM_UP)
      answer (&reader, name, measurements->curves->pdata[i], measurements);
  return TRUE;
}

char *
pp_conoscope_find (const char *folder, const char *serial, GError **error)
{
  static const char *const endings[] = { ".csv", ".CSV", ".txt", ".TXT", ".tsv" };
  /* A serial must not lead out of the folder. */
  g_autofree char *stem = g_strdelimit (g_strdup (serial), "/", '_');

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      g_autofree char *path = g_strconcat (folder, "/", stem, endings[i], NULL);

      if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer (&path);
    }
  pp_fail (
    error, PP_ERROR_INPUT,
    "There is no conoscope table %s.csv in %s. Export it there, or leave viewing_angle out of the plan.",
    stem, folder);
  return NULL;
}
