#include "instruments/diagnosis/diagnosis.h"

#include "instruments/diagnosis/ports.h"
#include "instruments/driver/driver.h"

#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

static gboolean
heard_only_text (const PpLink *link)
{
  for (gsize i = 0; i < link->n_first_bytes; i++)
    if (!g_ascii_isprint (link->first_bytes[i]) && !g_ascii_isspace (link->first_bytes[i]))
      return FALSE;
  return TRUE;
}

static char *
advise_on_baud (const PpDevice *device, const char *symptom)
{
  const PpLineSettings *line = pp_serial_link_get_line (device->link);
  g_autofree char *usual = pp_serial_describe_line (&pp_driver_find (device->instrument.driver)->line);
  g_autofree char *present = line != NULL ? pp_serial_describe_line (line) : NULL;

  if (present == NULL)
    return g_strdup_printf (
      "%s If a serial device server lies between, set it to the instrument's own rate; the usual one is %s.",
      symptom, usual);
  if (g_str_equal (present, usual))
    return g_strdup_printf ("%s The port is set to %s. If the instrument is set otherwise, write its rate as "
                            "'baud' in the station file.",
                            symptom, present);
  return g_strdup_printf ("%s The station file sets the port to %s, and the usual setting is %s.", symptom,
                          present, usual);
}

static char *
advise_on_answer (const PpDevice *device)
{
  const PpLink *link = device->link;
  g_autofree char *voice = pp_driver_guess_by_voice (link->first_bytes, link->n_first_bytes);
  g_autofree char *quoted = pp_link_quote (link->first_bytes, link->n_first_bytes);

  if (pp_driver_has_voice (pp_driver_find (device->instrument.driver), link->first_bytes,
                           link->n_first_bytes))
    return NULL;
  if (voice != NULL)
    return g_strdup_printf ("Another device is on this link: \"%s\" is the answer of driver %s.", quoted,
                            voice);
  if (heard_only_text (link))
    return g_strdup ("The answer is readable text, so the link itself works. Another device may be on it.");
  return link->class->polled ? NULL : advise_on_baud (device, "Such bytes usually mean a wrong baud rate.");
}

static char *
advise_on_access (const char *path)
{
  struct stat status;
  struct group storage;
  struct group *group = NULL;
  char buffer[4096];

  if (stat (path, &status) != 0 || access (path, R_OK | W_OK) == 0)
    return NULL;
  getgrgid_r (status.st_gid, &storage, buffer, sizeof buffer, &group);
  if (group == NULL || status.st_gid == 0 || (status.st_mode & S_IWGRP) == 0)
    return g_strdup ("No group may use this port. Add a udev rule that gives it to the group dialout, and "
                     "plug it in again.");
  return g_strdup_printf ("The port belongs to the group %s. Run 'sudo adduser %s %s', and log in again.",
                          group->gr_name, g_get_user_name (), group->gr_name);
}

/* Two programs on one port each get part of what the instrument says, so that is looked for after any fault.
 */
static char *
advise_on_port (const char *path)
{
  char *advice = advise_on_access (path);
  g_autofree char *user = advice == NULL ? pp_ports_find_user (path) : NULL;

  return user != NULL ? g_strdup_printf ("The port is open in %s. Close that program.", user) : advice;
}

static char *
advise (const PpDevice *device, const GError *error)
{
  const PpLink *link = device->link;
  const char *path = pp_serial_link_get_path (link);
  char *advice = path != NULL ? advise_on_port (path) : NULL;

  if (advice != NULL || g_error_matches (error, PP_ERROR, PP_ERROR_DEVICE))
    return advice;
  if (link->n_first_bytes > 0)
    return advise_on_answer (device);
  if (g_error_matches (error, PP_ERROR, PP_ERROR_TIMEOUT) && !link->class->polled)
    return advise_on_baud (
      device, "The link opens, but nothing comes back: the instrument is off, another device is on "
              "this link, or the baud rate is wrong.");
  return NULL;
}

PpFinding *
pp_diagnose (PpInstrument *instrument, GCancellable *cancellable)
{
  const PpDevice *device = (const PpDevice *) instrument;
  PpFinding *self = g_new0 (PpFinding, 1);
  g_autoptr (GError) error = NULL;

  *self = (PpFinding){ g_strdup (instrument->title), g_strdup (instrument->driver),
                       g_strdup (instrument->address) };
  pp_instrument_disconnect (instrument);
  if (pp_instrument_connect (instrument, cancellable, &error))
    self->identity = g_strdup (instrument->identity);
  else if (pp_error_is_cancelled (error) || g_error_matches (error, PP_ERROR, PP_ERROR_UNSUPPORTED))
    self->state = PP_FINDING_NOT_CHECKED;
  else
    self->state = PP_FINDING_FAULTY;
  self->problem = error != NULL ? g_utf8_make_valid (error->message, -1) : NULL;
  if (self->state == PP_FINDING_FAULTY && device->link != NULL)
    self->advice = advise (device, error);
  pp_instrument_disconnect (instrument);
  return self;
}

void
pp_finding_free (PpFinding *self)
{
  g_free (self->title);
  g_free (self->driver);
  g_free (self->address);
  g_free (self->identity);
  g_free (self->problem);
  g_free (self->advice);
  g_free (self);
}
