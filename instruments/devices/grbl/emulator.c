#include "instruments/devices/grbl/emulator.h"

#include "core/base/number.h"
#include "instruments/devices/grbl/carriage.h"
#include "instruments/emulation/device.h"

#include <string.h>

#define SINGLE_BYTES "?!~" GRBL_RESET
#define TICK_MS 10
#define HOMING_MS 2000
#define FIRST_HOMING_ALARM 6
#define MAX_WAITING_LINES 64

typedef enum
{
  READY,
  HOLDING,
  HOMING,
  LOCKED,
  DEAF, /* after a limit alarm, until a reset */
} State;

typedef struct
{
  PpEmulator emulator;
  double settings[GRBL_SETTINGS];
  State state;
  int coming_alarm;

  PpCarriage carriage;

  GString *partial;
  GQueue lines;
  gint64 busy_until_us; /* the first line's dwell or homing cycle; 0 before it has begun */
} Controller;

PpGrblPlace
pp_grbl_emulator_get_place (const PpEmulator *emulator, gint64 time_us)
{
  return pp_carriage_get_place (&((const Controller *) emulator)->carriage, time_us);
}

static PpGrblPlace
here (const Controller *self)
{
  return pp_grbl_emulator_get_place (&self->emulator, self->emulator.time_us);
}

static gboolean
is_moving (const Controller *self)
{
  return pp_carriage_is_before (&self->carriage, 1, self->emulator.time_us);
}

static void
start_move (Controller *self, PpGrblPlace from, PpGrblPlace to)
{
  pp_carriage_start (&self->carriage, self->settings, from, to, self->emulator.time_us);
}

static void
raise_alarm (Controller *self, int alarm)
{
  start_move (self, here (self), here (self));
  self->state = alarm <= 2 ? DEAF : LOCKED;
  self->coming_alarm = 0;
  pp_emulator_reply_text (&self->emulator, "ALARM:%d\r\n%s", alarm,
                          alarm <= 2 ? "[MSG:Reset to continue]\r\n" : "");
}

static void
restart (Controller *self)
{
  if (self->state == HOMING || is_moving (self))
    raise_alarm (self, self->state == HOMING ? 6 : 3);
  self->state = self->state == LOCKED || self->state == DEAF ? LOCKED : READY;
  self->busy_until_us = 0;
  g_queue_clear_full (&self->lines, g_free);
  g_string_truncate (self->partial, 0);
  pp_emulator_reply_text (&self->emulator, "\r\nGrbl 1.1h ['$' for help]\r\n%s",
                          self->state == LOCKED ? "[MSG:'$H'|'$X' to unlock]\r\n" : "");
}

static void
report (Controller *self)
{
  PpGrblPlace place = here (self);
  const char *const names[] = { [READY] = is_moving (self) ? "Run" : "Idle",
                                [HOLDING] = is_moving (self) ? "Hold:1" : "Hold:0",
                                [LOCKED] = "Alarm" };

  pp_emulator_reply_text (&self->emulator, "<%s|MPos:%s,%s,%s|FS:0,0>\r\n", names[self->state],
                          pp_number_fixed (place.mm[0], 3).text, pp_number_fixed (place.mm[1], 3).text,
                          pp_number_fixed (place.mm[2], 3).text);
}

static void
obey_at_once (Controller *self, char command)
{
  if (command == GRBL_RESET[0])
    restart (self);
  else if (command == '?' && self->state != HOMING && self->state != DEAF)
    report (self);
  else if (command == '!' && self->state == READY)
    {
      pp_carriage_brake (&self->carriage, self->settings, self->emulator.time_us);
      self->state = HOLDING;
    }
  else if (command == '~' && self->state == HOLDING && !is_moving (self))
    {
      start_move (self, here (self), self->carriage.goal);
      self->state = READY;
    }
}

static gboolean
has_lasted (Controller *self, double duration_ms)
{
  if (self->busy_until_us == 0)
    self->busy_until_us = self->emulator.time_us + PP_MS (duration_ms);
  return self->emulator.time_us >= self->busy_until_us;
}

/* This and the next three return the line's reply, or NULL while it has to wait. */
static char *
home (Controller *self)
{
  double off_mm = -self->settings[GRBL_PULL_OFF_MM];
  PpGrblPlace switches = { { off_mm, off_mm, off_mm } };

  if (self->settings[GRBL_HOMING] == 0)
    return g_strdup ("error:5");
  self->state = HOMING;
  if (!has_lasted (self, HOMING_MS))
    return NULL;
  start_move (self, switches, switches);
  self->state = READY;
  if (self->coming_alarm < FIRST_HOMING_ALARM)
    return g_strdup ("ok");
  raise_alarm (self, self->coming_alarm);
  return g_strdup ("ok\r\n\r\nGrbl 1.1h ['$' for help]\r\n[MSG:'$H'|'$X' to unlock]");
}

static char *
run_system_line (Controller *self, const char *line)
{
  static const int listed[] = { 13, 20, 22, 27, 110, 111, 112, 120, 121, 122, 130, 131, 132 };
  g_autoptr (GString) reply = g_string_new (NULL);

  if (g_str_equal (line, "$H"))
    return home (self);
  if (g_str_equal (line, "$I"))
    g_string_append (reply, "[VER:1.1h.20190830:]\r\n[OPT:V,15,128]\r\n");
  else if (g_str_equal (line, "$$"))
    for (gsize i = 0; i < G_N_ELEMENTS (listed); i++)
      g_string_append_printf (
        reply, "$%d=%s\r\n", listed[i],
        pp_number_fixed (self->settings[listed[i]], listed[i] < GRBL_PULL_OFF_MM ? 0 : 3).text);
  else if (!g_str_equal (line, "$X"))
    return g_strdup ("error:3");
  else if (self->state == LOCKED)
    {
      g_string_append (reply, "[MSG:Caution: Unlocked]\r\n");
      self->state = READY;
    }
  return g_strconcat (reply->str, "ok", NULL);
}

static char *
go (Controller *self, PpGrblPlace to)
{
  for (int axis = 0; axis < GRBL_AXES; axis++)
    if (self->settings[GRBL_SOFT_LIMITS] != 0
        && (to.mm[axis] > 0 || to.mm[axis] < -self->settings[GRBL_TRAVEL_MM + axis]))
      {
        raise_alarm (self, 2);
        return NULL;
      }
  start_move (self, here (self), to);
  return g_strdup ("ok");
}

/* It knows rapid moves and dwells, in absolute millimeters, with no work offset. */
static char *
run_code (Controller *self, const char *line)
{
  PpGrblPlace to = here (self);
  gboolean moves = FALSE;
  double dwell_s = 0;

  if (self->state == LOCKED)
    return g_strdup ("error:9");
  for (const char *word = line; *word != '\0';)
    {
      gsize digits = strspn (word + 1, "+-.0123456789");
      g_autofree char *text = g_strndup (word + 1, digits);
      double number = 0;

      if (!g_ascii_isalpha (*word) || !pp_number_parse (text, &number))
        return g_strdup (g_ascii_isalpha (*word) ? "error:2" : "error:1");
      if (*word >= 'X')
        to.mm[*word - 'X'] = number;
      else if (*word == 'P')
        dwell_s = CLAMP (number, 0, 3600);
      else if (*word != 'G' || (number != 0 && number != 4 && number != 21 && number != 53 && number != 90))
        return g_strdup ("error:20");
      moves = moves || *word >= 'X';
      word += 1 + digits;
    }
  if (is_moving (self) || self->state == HOLDING || !has_lasted (self, 1000 * dwell_s))
    return NULL;
  return moves ? go (self, to) : g_strdup ("ok");
}

/* Works in ticks, so that a single-byte command gets its turn while a line waits. */
static void
work (PpEmulator *emulator)
{
  Controller *self = (Controller *) emulator;
  gboolean will_trip = self->coming_alarm > 0 && self->coming_alarm < FIRST_HOMING_ALARM && is_moving (self);

  if (will_trip && !pp_carriage_is_before (&self->carriage, 0.5, emulator->time_us))
    raise_alarm (self, self->coming_alarm);
  while (self->state != DEAF && !g_queue_is_empty (&self->lines))
    {
      const char *line = g_queue_peek_head (&self->lines);
      g_autofree char *reply =
        line[0] == '\0' ? g_strdup ("ok") : (line[0] == '$' ? run_system_line : run_code) (self, line);

      if (reply == NULL)
        break;
      pp_emulator_reply_text (emulator, "%s\r\n", reply);
      g_free (g_queue_pop_head (&self->lines));
      self->busy_until_us = 0;
    }
  if (self->state != DEAF && !g_queue_is_empty (&self->lines) && !pp_emulator_has_waiting_command (emulator))
    pp_emulator_defer (emulator, TICK_MS, work);
}

static gboolean
is_whole_frame (const PpEmulator *emulator, const guint8 *bytes, gsize size)
{
  return bytes[size - 1] != 0 && strchr (SINGLE_BYTES "\r\n", bytes[size - 1]) != NULL;
}

static void
handle_frame (PpEmulator *emulator, const guint8 *bytes, gsize size)
{
  Controller *self = (Controller *) emulator;

  for (gsize i = 0; i < size; i++)
    if (bytes[i] != 0 && strchr (SINGLE_BYTES, bytes[i]) != NULL)
      obey_at_once (self, (char) bytes[i]);
    else if (bytes[i] == '\r' || bytes[i] == '\n')
      {
        if (self->lines.length < MAX_WAITING_LINES)
          g_queue_push_tail (&self->lines, g_ascii_strup (self->partial->str, -1));
        g_string_truncate (self->partial, 0);
      }
    else if (bytes[i] > ' ')
      g_string_append_c (self->partial, (char) bytes[i]);
  work (emulator);
}

static void
clear (PpEmulator *emulator)
{
  g_queue_clear_full (&((Controller *) emulator)->lines, g_free);
  g_string_free (((Controller *) emulator)->partial, TRUE);
}

static const PpEmulatorClass grbl_class = {
  .size = sizeof (Controller),
  .line_ends = "\r\n",
  .byte_us = 1e6 * 10 / 115200,
  .timeout_ms = PP_GRBL_TIMEOUT_MS,
  .is_whole_frame = is_whole_frame,
  .handle_frame = handle_frame,
  .clear = clear,
};

PpEmulator *
pp_grbl_emulator_new (const PpEmulatorSetup *setup)
{
  Controller *self = pp_emulator_new (&grbl_class, setup);

  self->partial = g_string_new (NULL);
  self->state = LOCKED;
  self->settings[GRBL_SOFT_LIMITS] = self->settings[GRBL_HOMING] = self->settings[GRBL_PULL_OFF_MM] = 1;
  for (int axis = 0; axis < GRBL_AXES; axis++)
    {
      self->settings[GRBL_MM_PER_MINUTE + axis] = 18000;
      self->settings[GRBL_MM_PER_S2 + axis] = 1000;
      self->settings[GRBL_TRAVEL_MM + axis] = 200;
    }
  start_move (self, self->carriage.from, self->carriage.from);
  return &self->emulator;
}

void
pp_grbl_emulator_set (PpEmulator *emulator, int number, double value)
{
  ((Controller *) emulator)->settings[number] = value;
}

void
pp_grbl_emulator_trip (PpEmulator *emulator, int alarm)
{
  ((Controller *) emulator)->coming_alarm = alarm;
}
