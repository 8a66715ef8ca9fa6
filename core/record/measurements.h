/* What the instruments gave, from which every item is computed. An entry starts as a request. It ends with a
 * result or with a `problem`, which gives cause and remedy. */
#pragma once

#include "core/color/color.h"
#include "core/color/spectrum.h"
#include "core/model/pattern.h"

typedef enum
{
  PP_READING_COLOR,
  PP_READING_SPECTRUM,
} PpReadingKind;

typedef struct
{
  PpPattern pattern;
  PpPoint point;
  PpReadingKind kind;
  gboolean bare_backlight; /* copied from the stored reference, not read on this unit */
  gboolean done;
  char *problem;
  char *meter;
  PpXyz xyz; /* cd/m2, after any probe correction */
  gboolean below_range;
  double
    range_floor_cd_m2;  /* if below the range, the truth is at most the larger of this and xyz.Y; else 0 */
  PpSpectrum *spectrum; /* or NULL */
} PpReading;

typedef struct
{
  int from_code, to_code;
  gboolean done;
  char *problem;
  double time_ms, overshoot_percent; /* NAN until measured; beside a problem, a time is a lower bound */
  double ripple_hz;                  /* of the backlight, which was taken out; 0 for none */
  GBytes *waveform;                  /* for pp_waveform_unpack; may be NULL */
} PpTransition;

/* The light of a still pattern against time, for flicker. */
typedef struct
{
  int code;
  gboolean done;
  char *problem;
  double contrast_percent, jeita_db, vesa_db, frequency_hz;
  GBytes *waveform;
} PpCapture;

/* The panel's rail under each of three patterns, and the backlight's. */
typedef enum
{
  PP_LOAD_WHITE,
  PP_LOAD_BLACK,
  PP_LOAD_STRIPES,
  PP_LOAD_BACKLIGHT,
} PpLoadKind;

typedef struct
{
  PpLoadKind kind;
  gboolean done;
  char *problem;
  double volts, amps, watts; /* NAN until measured */
  gboolean limited;          /* by the supply, so the unit would draw more */
} PpLoad;

typedef enum
{
  PP_CURVE_LEFT, /* these four are contrast against degrees from the normal */
  PP_CURVE_RIGHT,
  PP_CURVE_UP,
  PP_CURVE_DOWN,
  PP_CURVE_WARM_UP, /* white in cd/m2 against seconds, up to when it was stable */
} PpCurveKind;

/* Its points are in `curve_points`, by rising x. */
typedef struct
{
  PpCurveKind kind;
  gboolean done;
  char *problem;
  char *source;         /* the probe's name, or the conoscope's file; may be NULL */
  double limit_degrees; /* the angle that decides the verdict, or 0 */
} PpCurve;

typedef struct
{
  PpCurveKind kind;
  double x, y;
} PpCurvePoint;

typedef struct
{
  double celsius, humidity_percent;
} PpClimate;

/* By kind: "white", "black", "stripes", "backlight"; and "left", "right", "up", "down", "warm_up". */
extern const char *const pp_load_kind_names[];
extern const char *const pp_curve_kind_names[];

typedef struct
{
  GPtrArray *readings;     /* PpReading */
  GPtrArray *transitions;  /* PpTransition */
  GPtrArray *captures;     /* PpCapture */
  GPtrArray *loads;        /* PpLoad */
  GPtrArray *curves;       /* PpCurve */
  GPtrArray *curve_points; /* PpCurvePoint */
  GPtrArray *climate;      /* PpClimate: one, if the bench has a sensor */
} PpMeasurements;

PpMeasurements *pp_measurements_new (void);
void pp_measurements_free (PpMeasurements *self);

/* Each returns the entry that is already there, or adds it as a request. */
PpReading *pp_measurements_reading (PpMeasurements *self, PpPattern pattern, PpPoint point,
                                    PpReadingKind kind);
PpReading *pp_measurements_backlight (PpMeasurements *self, PpPoint point, PpReadingKind kind);
PpTransition *pp_measurements_transition (PpMeasurements *self, int from_code, int to_code);
PpCapture *pp_measurements_capture (PpMeasurements *self, int code);
PpLoad *pp_measurements_load (PpMeasurements *self, PpLoadKind kind);
PpCurve *pp_measurements_curve (PpMeasurements *self, PpCurveKind kind);

/* NULL if there is none. */
PpLoad *pp_measurements_find_load (const PpMeasurements *self, PpLoadKind kind);
PpCurve *pp_measurements_find_curve (const PpMeasurements *self, PpCurveKind kind);

/* Keeps the points in order. */
void pp_measurements_add_curve_point (PpMeasurements *self, PpCurveKind kind, double x, double y);

/* A new array of one curve's PpCurvePoints. */
GArray *pp_measurements_list_curve_points (const PpMeasurements *self, PpCurveKind kind);

/* Ends every entry that is still a request. */
void pp_measurements_abandon (PpMeasurements *self, const char *problem);

/* Whether any entry is for the waveform meter. */
gboolean pp_measurements_have_waveforms (const PpMeasurements *self);

/* NULL if no entry has one. */
const char *pp_measurements_first_problem (const PpMeasurements *self);

/* Of the entries, the share that has ended. */
double pp_measurements_progress (const PpMeasurements *self);

gboolean pp_reading_is_usable (const PpReading *self);
void pp_reading_set_problem (PpReading *self, const char *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpMeasurements, pp_measurements_free)
