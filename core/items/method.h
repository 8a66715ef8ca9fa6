/* How an item is measured: what it asks of the bench, and how its figure follows from the answers.
 * Each file of methods ends with its pp_NAME_methods, and is a line of the table in meson.build. */
#pragma once

#include "core/model/model.h"
#include "core/record/measurements.h"

/* The keys that an item's group may have in a model file, beside its limits. */
typedef enum
{
  PP_KEY_POINTS = 1 << 0,
  PP_KEY_CODE = 1 << 1,
  PP_KEY_CODES = 1 << 2,
  PP_KEY_BOX = 1 << 3, /* `box` and `box-code` */
  PP_KEY_RATIO = 1 << 4,
} PpMethodKeys;

typedef enum
{
  PP_RATIO_MAX_OVER_MIN,
  PP_RATIO_MIN_OVER_MAX, /* in percent */
} PpRatio;

/* One pass of a method over the measurements. */
typedef struct
{
  const PpModel *model;
  const PpItemSpec *spec;
  PpMeasurements *measurements;
  PpItem *item;
  gboolean waiting;    /* something that it asked for has not been measured yet */
  const char *problem; /* the first one among the things that it asked for */
} PpEvaluation;

struct PpMethod
{
  const char *name;
  const char *label;
  const char *unit;
  int decimals;
  /* Asks for everything that it needs with the functions below, then, if pp_evaluation_ready, sets the item.
   * Run before the test, it thereby makes the list of what to measure. */
  void (*evaluate) (PpEvaluation *evaluation);
  const char *family; /* "light", "color" and "response" make up plan `line` */
  PpMethodKeys keys;
  int variant;                                                   /* for methods that share a function */
  void (*set_defaults) (PpItemSpec *spec, const PpModel *model); /* may be NULL */
  const char *part; /* a word for some of its family, such as "stripes"; may be NULL */
  /* Whether a plan that asks for its family adds it to this model. NULL for always. */
  gboolean (*suits) (const PpMethod *self, const PpModel *model);
};

/* NULL if there is none. */
const PpMethod *pp_method_find (const char *name);
GStrv pp_method_list_names (void);

/* Parts count as families. */
gboolean pp_method_family_exists (const char *family);
gboolean pp_method_is_in_line_plan (const PpMethod *self);

/* An item that is still to be measured. */
PpItem *pp_method_new_item (const PpItemSpec *spec);

/* Adds to `measurements` the requests that the item needs. */
void pp_method_request (const PpModel *model, const PpItemSpec *spec, PpMeasurements *measurements);

/* The same, and then, if all have ended, sets `item` and returns TRUE.
 */
gboolean pp_method_evaluate (const PpModel *model, const PpItemSpec *spec, PpMeasurements *measurements,
                             PpItem *item);

/* For methods. */
const PpReading *pp_evaluation_reading (PpEvaluation *self, PpPattern pattern, PpPoint point,
                                        PpReadingKind kind);
const PpReading *pp_evaluation_backlight (PpEvaluation *self, PpPoint point, PpReadingKind kind);
const PpTransition *pp_evaluation_transition (PpEvaluation *self, int from_code, int to_code);
const PpCapture *pp_evaluation_capture (PpEvaluation *self, int code);
const PpLoad *pp_evaluation_load (PpEvaluation *self, PpLoadKind kind);
PpCurve *pp_evaluation_curve (PpEvaluation *self, PpCurveKind kind);

/* A reading that must be an exact, positive luminance: anything else is a problem. With
 * pp_evaluation_reading, `below_range` is the method's to deal with. */
const PpReading *pp_evaluation_light (PpEvaluation *self, PpPattern pattern, PpPoint point);

gboolean pp_evaluation_ready (const PpEvaluation *self);
PpPoint pp_evaluation_point (const PpEvaluation *self, guint index);
PpPattern pp_evaluation_white (const PpEvaluation *self);
void pp_evaluation_set_detail (PpEvaluation *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* For a value that measurements with a problem could only raise: the others alone may already fail the unit.
 * FALSE if the item was not judged. */
gboolean pp_evaluation_judge_at_least (PpEvaluation *self, double value);

/* Judges the spread of one value at each of the item's points, by the item's ratio. */
void pp_evaluation_judge_spread (PpEvaluation *self, const double *values);

/* For `set_defaults`. The points are the four quarter points, then the center. */
void pp_method_default_to_five_points (PpItemSpec *spec, const PpModel *model);
void pp_method_default_to_mid_gray (PpItemSpec *spec, const PpModel *model);
