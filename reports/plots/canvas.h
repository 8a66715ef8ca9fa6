/* What a plot draws on. Only its functions call PLplot, which exits on a bad range, so any number may be
 * passed here. Text goes through Pango and not PLplot, which would take `#` for an escape. */
#pragma once

#include "reports/drawing/label.h"
#include "reports/files/csv.h"
#include "reports/plots/map.h"

#include <glib/gi18n.h>

#define PP_RANGE_EMPTY ((PpRange){ NAN, NAN })

typedef struct PpCanvas PpCanvas;

typedef enum
{
  PP_SUBJECT_RECORD,
  PP_SUBJECT_TRACE,
  PP_SUBJECT_CHART,
  PP_SUBJECT_SERIES,
  PP_SUBJECT_LOT,
} PpSubject;

struct PpPlotKind
{
  PpSubject subject; /* what the plot's `data` is */
  void (*draw) (PpCanvas *canvas, const PpPlot *plot);
  const char *headings;                              /* of its CSV */
  void (*tabulate) (PpCsv *csv, const PpPlot *plot); /* of a record: without the `others` */
  gboolean tiled;                                    /* other units go beside it, and not over it */
  gboolean stacked;                                  /* or under it */
  const struct PpCurveSubject *curves;               /* of the plots in curves.c */
};

struct PpPlotMap
{
  GArray *spots;
  double em;
  PpRange whole, shown, places; /* of the x axis */
};

/* A record's plot's own record, and then its others. */
typedef struct
{
  guint count;
  const PpRecord *records[PP_PLOT_MAX_UNITS];
  const char *names[PP_PLOT_MAX_UNITS];
} PpUnits;

PpUnits pp_plot_units (const PpPlot *self);
PpPlotMap *pp_plot_map_new (void);

/* Begins a row of a plot's CSV with whose numbers they are, and whether they are simulated. */
void pp_plot_begin_row (PpCsv *csv, const PpPlot *plot);

/* A value that is not finite leaves the range as it is. */
PpRange pp_range_add (PpRange self, double value);
PpRange pp_range_pad (PpRange self, double share);

/* Places and areas are in the context's units, from the top left. Points are in the frame's ranges. */
struct PpCanvas
{
  double width, height;
  double em; /* the size of text */
  const PpPalette *palette;

  PpRect frame;
  PpRange x, y;
  PpRange whole;               /* of an x axis that can zoom */
  gboolean counts_x, counts_y; /* the axis has only whole numbers */

  PpPlotMap *map; /* or NULL */
  PpPoint origin; /* of this tile */
  double pixels_per_unit;
  cairo_t *cr;
  cairo_matrix_t upright; /* PLplot turns the context over */
};

/* Lines and fills are clipped to the frame. A range that is empty or not finite is replaced. */
void pp_canvas_set_frame (PpCanvas *self, PpRect area, PpRange x, PpRange y);

/* Makes points the same as places, over the whole canvas. */
void pp_canvas_clear_frame (PpCanvas *self);

PpPoint pp_canvas_place_of (const PpCanvas *self, PpPoint point);
gboolean pp_canvas_shows (const PpCanvas *self, PpPoint point);

/* The frame with its grid and figures, which lie outside it, as do the titles. An axis with a NULL title has
 * no figures. */
void pp_canvas_axes (PpCanvas *self, const char *x_title, const char *y_title);

/* It leaves room for the axes, and for one line above. */
PpRect pp_canvas_usual_area (const PpCanvas *self);

/* Sets and draws a frame of named rows. Row i, from the top, is y from i to i + 1. */
void pp_canvas_set_rows (PpCanvas *self, const char *const *names, guint n_rows, PpRange x,
                         const char *x_title);

/* Says that the x axis can zoom, and gives the range to show. */
PpRange pp_canvas_zoom (PpCanvas *self, PpRange whole, PpRange zoom);

/* A named line for each limit that is in the frame. */
void pp_canvas_limits (PpCanvas *self, const PpLimits *limits, gboolean along_x);

/* For the map. The area is in points, and what lies outside the frame is left out. */
void pp_canvas_spot (PpCanvas *self, PpSpot spot, const char *format, ...) G_GNUC_PRINTF (3, 4);
PpSpot pp_spot_at (PpPoint point);

/* The colors of overlaid curves, and their names along the top. Without `colors` those go in order. */
PpColor pp_canvas_color (const PpCanvas *self, guint index);
void pp_canvas_legend (PpCanvas *self, const char *const *names, const guint *colors, guint count);

void pp_canvas_use_pen (const PpCanvas *self, PpColor color, double width_em);

/* Points that are not finite are left out. */
void pp_canvas_line (PpCanvas *self, const PpPoint *points, gsize n_points, PpColor color, double width_em);
void pp_canvas_fill (PpCanvas *self, const PpPoint *points, gsize n_points, PpColor color);
void pp_canvas_outline_box (PpCanvas *self, PpRect box, PpColor color, double width_em);
void pp_canvas_fill_box (PpCanvas *self, PpRect box, PpColor color);

typedef enum
{
  PP_MARK_DOT,
  PP_MARK_RING,
  PP_MARK_CROSS,
  PP_MARK_PLUS,
} PpMark;

/* Draws nothing for a point outside the frame. */
void pp_canvas_mark (PpCanvas *self, PpPoint point, PpMark mark, PpColor color);

/* Centered on its place. */
PpLabelStyle pp_canvas_label_style (const PpCanvas *self, PpColor color);
void pp_canvas_label (PpCanvas *self, PpPoint place, PpLabelStyle style, const char *text);

/* Reads upward. */
void pp_canvas_turned_label (PpCanvas *self, PpPoint place, PpLabelStyle style, const char *text);

/* In place of a plot. */
void pp_canvas_say (PpCanvas *self, const char *words);
