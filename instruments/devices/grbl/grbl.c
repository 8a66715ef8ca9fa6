/* An XY stage on GRBL 1.1, in machine coordinates. Z, if it is used, swings the probe. */
#include "core/base/number.h"
#include "instruments/devices/grbl/dialog.h"
#include "instruments/devices/grbl/emulator.h"

#include <math.h>

#define BOOT_MS 2500
#define DEFAULT_HOMING_SECONDS 120
#define DEFAULT_SETTLE_MS 50
#define DEFAULT_MAX_DEGREES 85
#define ARRIVAL_TOLERANCE_MM 0.2
#define MAX_HOLD_POLLS 25
#define LARGEST_MM 1e5

enum
{
  X,
  Y,
  Z,
};

typedef struct
{
  PpGrbl grbl;
  double ranges[GRBL_AXES][2]; /* from the station file; NAN for the controller's own */
  double zero_mm, mm_per_degree;
  double settle_ms, homing_seconds;
  PpGrblPlace target;
} Stage;

static gboolean
swings (const Stage *self)
{
  return self->grbl.dialog.device.instrument.can.swing != PP_SWING_NONE;
}

static PpGrblPlace
place_of (const Stage *self, PpStagePosition position)
{
  return (PpGrblPlace){ { position.x_mm, position.y_mm,
                          swings (self) ? self->zero_mm + position.degrees * self->mm_per_degree
                                        : self->grbl.place.mm[Z] } };
}

static PpStagePosition
position_of (const Stage *self, PpGrblPlace place)
{
  return (PpStagePosition){ place.mm[X], place.mm[Y],
                            swings (self) ? (place.mm[Z] - self->zero_mm) / self->mm_per_degree : 0 };
}

/* After homing, a stock controller counts from its switches into the negative. */
static PpStageState
grbl_get_state (const PpInstrument *instrument)
{
  const Stage *self = (const Stage *) instrument;
  const double *settings = self->grbl.settings;
  PpGrblPlace ends[2];

  for (int axis = 0; axis < GRBL_AXES; axis++)
    {
      gboolean given = !isnan (self->ranges[axis][0]);

      ends[0].mm[axis] =
        given ? self->ranges[axis][0] : settings[GRBL_PULL_OFF_MM] - settings[GRBL_TRAVEL_MM + axis];
      ends[1].mm[axis] = given ? self->ranges[axis][1] : -settings[GRBL_PULL_OFF_MM];
    }

  PpStagePosition low = position_of (self, ends[0]);
  PpStagePosition high = position_of (self, ends[1]);

  return (PpStageState){
    self->grbl.homed,
    position_of (self, self->grbl.place),
    { low.x_mm, low.y_mm, fmax (fmin (low.degrees, high.degrees), -instrument->can.max_degrees) },
    { high.x_mm, high.y_mm, fmin (fmax (low.degrees, high.degrees), instrument->can.max_degrees) }
  };
}

static double
grbl_estimate_ms (const PpInstrument *instrument, PpStagePosition from, PpStagePosition to)
{
  const Stage *self = (const Stage *) instrument;

  return 1000 * pp_grbl_plan_move (self->grbl.settings, place_of (self, from), place_of (self, to)).seconds;
}

static gboolean
rests_at (const PpGrbl *grbl, PpGrblPlace place)
{
  return g_str_equal (grbl->state, "Idle")
         && pp_grbl_plan_move (grbl->settings, grbl->place, place).length_mm <= ARRIVAL_TOLERANCE_MM;
}

/* A hold brakes and keeps the position; the reset then drops the rest of the move. Returns FALSE. */
static gboolean
halt (PpGrbl *grbl, gboolean can_hold)
{
  PpLink *link = grbl->dialog.device.link;
  gboolean held = FALSE;

  for (int i = 0; i < MAX_HOLD_POLLS && can_hold && !held; i++)
    {
      can_hold = pp_link_send (link, "!", NULL, NULL) && pp_grbl_ask_status (grbl, NULL, NULL)
                 && !g_str_equal (grbl->state, "Alarm");
      held = can_hold && (g_str_equal (grbl->state, "Hold:0") || g_str_equal (grbl->state, "Idle"));
    }
  grbl->homed = grbl->homed && held;
  if (link->is_open && !pp_grbl_await_banner (grbl, TRUE, grbl->dialog.timeout_ms, NULL, NULL)
      && pp_link_open (link, NULL, NULL))
    pp_link_send (link, GRBL_RESET, NULL, NULL);
  return FALSE;
}

static gboolean
grbl_home (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Stage *self = (Stage *) instrument;
  PpGrbl *grbl = &self->grbl;

  grbl->homed = FALSE;
  /* Only a reset stops a homing cycle. */
  if (!pp_grbl_command (grbl, "$H\n", 1000 * self->homing_seconds, cancellable, error)
      || !pp_grbl_ask_status (grbl, cancellable, error))
    return halt (grbl, FALSE);
  grbl->homed = g_str_equal (grbl->state, "Idle");
  return grbl->homed
         || pp_fail (error, PP_ERROR_DEVICE, "is in state %s after homing. Check its switches and its door.",
                     grbl->state);
}

static gboolean
is_within (double value, double min, double max)
{
  return value >= min - 1e-6 && value <= max + 1e-6;
}

static gboolean
grbl_start_move (PpInstrument *instrument, PpStagePosition to, GCancellable *cancellable, GError **error)
{
  Stage *self = (Stage *) instrument;
  PpStageState state = grbl_get_state (instrument);

  if (!state.homed)
    return pp_fail (error, PP_ERROR_DEVICE, "has not been homed, so it may not move.");
  if (!is_within (to.x_mm, state.min.x_mm, state.max.x_mm)
      || !is_within (to.y_mm, state.min.y_mm, state.max.y_mm)
      || !is_within (to.degrees, state.min.degrees, state.max.degrees))
    return pp_fail (
      error, PP_ERROR_DEVICE,
      "cannot go to X %s, Y %s at %s degrees: that is beyond its travel. Check the station file.",
      pp_number_fixed (to.x_mm, 1).text, pp_number_fixed (to.y_mm, 1).text,
      pp_number_fixed (to.degrees, 1).text);
  self->target = place_of (self, to);

  g_autofree char *line = g_strdup_printf ("G21 G90 G53 G0 X%s Y%s%s%s\n", pp_number_fixed (to.x_mm, 3).text,
                                           pp_number_fixed (to.y_mm, 3).text, swings (self) ? " Z" : "",
                                           swings (self) ? pp_number_fixed (self->target.mm[Z], 3).text : "");

  return pp_grbl_command (&self->grbl, line, 0, cancellable, error) || halt (&self->grbl, TRUE);
}

/* A move's own `ok` means only that it is queued. A dwell's comes on arrival. */
static gboolean
grbl_finish_move (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Stage *self = (Stage *) instrument;
  PpGrbl *grbl = &self->grbl;
  g_autofree char *dwell = g_strdup_printf ("G4 P%s\n", pp_number_fixed (self->settle_ms / 1000, 3).text);
  double travel_ms = 1000 * pp_grbl_plan_move (grbl->settings, grbl->place, self->target).seconds;

  if (!pp_grbl_command (grbl, dwell, 2 * travel_ms + self->settle_ms, cancellable, error)
      || !pp_grbl_ask_status (grbl, cancellable, error))
    return halt (grbl, TRUE);
  if (rests_at (grbl, self->target))
    return TRUE;
  grbl->homed = FALSE;
  pp_fail (error, PP_ERROR_DEVICE,
           "is in state %s at X %s, Y %s, not at rest where it was sent. The next test homes it again.",
           grbl->state, pp_number_fixed (grbl->place.mm[X], 1).text,
           pp_number_fixed (grbl->place.mm[Y], 1).text);
  return halt (grbl, TRUE);
}

static gboolean
check_settings (const Stage *self, GError **error)
{
  const double *settings = self->grbl.settings;

  if (settings[GRBL_HOMING] == 0)
    return pp_fail (
      error, PP_ERROR_DEVICE,
      "has homing off, so its positions mean nothing after a restart. Fit limit switches and set $22=1.");
  for (int axis = 0; axis <= (swings (self) ? Z : Y); axis++)
    for (int setting = GRBL_MM_PER_MINUTE + axis; setting < GRBL_SETTINGS;
         setting += GRBL_MM_PER_S2 - GRBL_MM_PER_MINUTE)
      if (!(settings[setting] >= 0.001 && settings[setting] <= 100 * LARGEST_MM))
        return pp_fail (error, PP_ERROR_DEVICE,
                        "has no usable setting $%d. Set its speeds, accelerations and travels.", setting);
  return TRUE;
}

static gboolean
grbl_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PpGrbl *grbl = (PpGrbl *) instrument;
  PpLink *link = grbl->dialog.device.link;
  PpGrblPlace last_place = grbl->place;

  if (!pp_link_open (link, cancellable, error))
    return FALSE;
  /* Opening its port restarts an Arduino, whose boot loader must not be spoken to. */
  if (pp_serial_link_get_path (link) != NULL)
    pp_grbl_await_banner (grbl, FALSE, BOOT_MS, cancellable, NULL);
  if (!pp_grbl_await_banner (grbl, TRUE, grbl->dialog.timeout_ms, cancellable, error)
      || !pp_grbl_command (grbl, "$I\n", 0, cancellable, error)
      || !pp_grbl_command (grbl, "$$\n", 0, cancellable, error)
      || !check_settings ((Stage *) instrument, error) || !pp_grbl_ask_status (grbl, cancellable, error))
    return FALSE;
  grbl->homed = grbl->homed && rests_at (grbl, last_place);
  pp_device_set_identity (&grbl->dialog.device, g_strconcat ("Grbl ", grbl->version, NULL));
  return TRUE;
}

static gboolean
read_range (PpIniGroup *group, const char *key, double range[2], GError **error)
{
  g_auto (GStrv) words = pp_ini_get_words (group, key);

  range[0] = NAN;
  return words == NULL
         || (g_strv_length (words) == 2 && pp_ini_parse_number (words[0], &range[0])
             && pp_ini_parse_number (words[1], &range[1]) && range[0] < range[1])
         || pp_ini_fail (group, key, error,
                         "'%s' is the least and the most machine coordinate, as in '0 1200'.", key);
}

static gboolean
read_rotary_axis (Stage *self, PpIniGroup *group, GError **error)
{
  static const char *const planes[] = { "none", "horizontal", "vertical", "both", NULL };
  PpCapabilities *can = &self->grbl.dialog.device.instrument.can;
  int swing = PP_SWING_NONE;

  self->mm_per_degree = 1;
  can->max_degrees = DEFAULT_MAX_DEGREES;
  if (!pp_ini_get_choice (group, "rotary", planes, &swing, error)
      || !pp_ini_get_number (group, "rotary-zero", -LARGEST_MM, LARGEST_MM, &self->zero_mm, error)
      || !pp_ini_get_number (group, "rotary-scale", -1000, 1000, &self->mm_per_degree, error)
      || !pp_ini_get_number (group, "max-degrees", 1, 89, &can->max_degrees, error))
    return FALSE;
  can->swing = (PpSwing) swing;
  if (self->mm_per_degree == 0)
    return pp_ini_fail (group, "rotary-scale", error,
                        "'rotary-scale' is Z's units for each degree, and cannot be 0.");
  return swing == PP_SWING_NONE || pp_ini_require (group, "rotary-zero", error);
}

static gboolean
grbl_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  Stage *self = (Stage *) device;

  self->settle_ms = DEFAULT_SETTLE_MS;
  self->homing_seconds = DEFAULT_HOMING_SECONDS;
  return read_range (group, "x-range", self->ranges[X], error)
         && read_range (group, "y-range", self->ranges[Y], error)
         && read_range (group, "z-range", self->ranges[Z], error) && read_rotary_axis (self, group, error)
         && pp_ini_get_number (group, "settle-ms", 10, 10000, &self->settle_ms, error)
         && pp_ini_get_number (group, "homing-seconds", 1, 3600, &self->homing_seconds, error)
         && pp_device_read_timeout (group, PP_GRBL_TIMEOUT_MS, &self->grbl.dialog.timeout_ms, error);
}

static const PpStageRole stage_role = { grbl_get_state, grbl_estimate_ms, grbl_home, grbl_start_move,
                                        grbl_finish_move };

static const PpInstrumentClass grbl_class = { grbl_connect, pp_device_disconnect, pp_device_clear,
                                              .stage = &stage_role };

const PpDriver pp_grbl_driver = {
  .name = "grbl",
  .class = &grbl_class,
  .size = sizeof (Stage),
  .line = { 115200, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = grbl_configure,
  .emulate = pp_grbl_emulator_new,
  .voice = "Grbl|^error:\\d|^ok\\r?$|\\|[MW]Pos:",
};
