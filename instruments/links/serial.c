#include "instruments/links/serial.h"

#include "instruments/links/descriptor.h"

#include <errno.h>
#include <libserialport.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <termios.h>

#define LAST_WORDS_MS 30

typedef struct
{
  PpLink link;
  char *path;
  PpLineSettings line;
  struct sp_port *port;
  int fd; /* the port's own, or -1 */
} SerialLink;

/* libserialport looks a port up in sysfs by its name, so a name under /dev/serial must be followed first. */
static char *
follow_links (const char *path)
{
  g_autofree char *target = g_str_has_prefix (path, "/dev/tty") ? NULL : realpath (path, NULL);

  return g_strdup (target != NULL ? target : path);
}

static gboolean
explain_errno (int number, GError **error)
{
  switch (number)
    {
    case EACCES:
    case EPERM:
      return pp_fail (error, PP_ERROR_LINK,
                      "cannot be opened: permission denied. Add this user to the group dialout, and log in "
                      "again.");
    case EBUSY:
    case EWOULDBLOCK:
      return pp_fail (error, PP_ERROR_LINK, "is busy. Close the other program that uses this port.");
    case ENOENT:
    case ENODEV:
    case ENXIO:
      return pp_fail (error, PP_ERROR_LINK, "is not there. Check its cable, and the name of the port.");
    default:
      return pp_fail (error, PP_ERROR_LINK, "cannot be opened as a serial port (%s). Check the port's name.",
                      g_strerror (number));
    }
}

/* libserialport 0.1.1 puts this flag in c_iflag, where the kernel ignores it. */
static gboolean
set_handshake (int fd, gboolean rts_cts)
{
  struct termios settings;

  if (tcgetattr (fd, &settings) != 0)
    return FALSE;
  settings.c_cflag = rts_cts ? settings.c_cflag | CRTSCTS : settings.c_cflag & ~CRTSCTS;
  return tcsetattr (fd, TCSANOW, &settings) == 0;
}

static gboolean
apply_line_settings (SerialLink *self, GError **error)
{
  static const enum sp_parity parities[] = { SP_PARITY_NONE, SP_PARITY_ODD, SP_PARITY_EVEN };
  struct sp_port_config *config = NULL;
  enum sp_return result =
    set_handshake (self->fd, self->line.rts_cts) ? sp_new_config (&config) : SP_ERR_FAIL;

  if (result == SP_OK)
    {
      sp_set_config_baudrate (config, self->line.baud);
      sp_set_config_bits (config, self->line.data_bits);
      sp_set_config_parity (config, parities[self->line.parity]);
      sp_set_config_stopbits (config, self->line.stop_bits);
      sp_set_config_dtr (config, SP_DTR_ON);
      sp_set_config_rts (config, SP_RTS_ON);
      sp_set_config_flowcontrol (config, self->line.rts_cts ? SP_FLOWCONTROL_RTSCTS : SP_FLOWCONTROL_NONE);
      result = sp_set_config (self->port, config);
      sp_free_config (config);
    }

  g_autofree char *settings = pp_serial_describe_line (&self->line);

  return result == SP_OK
         || pp_fail (error, PP_ERROR_LINK,
                     "has a port that cannot be set to %s. Use another adapter, or other settings.",
                     settings);
}

static gboolean
serial_open (PpLink *link, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  SerialLink *self = (SerialLink *) link;
  g_autofree char *path = follow_links (self->path);
  int fd = -1;

  if (sp_get_port_by_name (path, &self->port) != SP_OK)
    {
      self->port = NULL;
      return explain_errno (g_file_test (path, G_FILE_TEST_EXISTS) ? ENOTTY : ENOENT, error);
    }
  if (sp_open (self->port, SP_MODE_READ_WRITE) != SP_OK)
    return explain_errno (sp_last_error_code (), error);
  sp_get_port_handle (self->port, &fd);
  if (flock (fd, LOCK_EX | LOCK_NB) != 0)
    return explain_errno (errno, error);
  self->fd = fd;
  return apply_line_settings (self, error);
}

static void
serial_close (PpLink *link)
{
  SerialLink *self = (SerialLink *) link;

  if (self->port == NULL)
    return;

  /* The kernel would wait half a minute for output that flow control holds back. */
  for (int waited_ms = 0; self->fd >= 0 && sp_output_waiting (self->port) > 0; waited_ms++)
    {
      if (waited_ms == LAST_WORDS_MS)
        {
          sp_flush (self->port, SP_BUF_OUTPUT);
          break;
        }
      g_usleep (1000);
    }
  sp_close (self->port);
  g_clear_pointer (&self->port, sp_free_port);
  self->fd = -1;
}

static gssize
write_some (PpLink *link, const guint8 *bytes, gsize size)
{
  return sp_nonblocking_write (((SerialLink *) link)->port, bytes, size);
}

static gssize
read_some (PpLink *link, guint8 *bytes, gsize size)
{
  return sp_nonblocking_read (((SerialLink *) link)->port, bytes, size);
}

static gboolean
serial_send (PpLink *link, const guint8 *bytes, gsize size, gint64 deadline_us, GCancellable *cancellable,
             GError **error)
{
  return pp_descriptor_send (link, ((SerialLink *) link)->fd, write_some, bytes, size, deadline_us,
                             cancellable, error);
}

static gboolean
serial_receive (PpLink *link, gsize expected, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  return pp_descriptor_receive (link, ((SerialLink *) link)->fd, read_some, deadline_us, cancellable, error);
}

static void
serial_clear (PpLink *link)
{
  g_free (((SerialLink *) link)->path);
}

static const PpLinkClass serial_class = { serial_open, serial_close, serial_send, serial_receive,
                                          serial_clear };

PpLink *
pp_serial_link_new (const char *address, PpLineSettings line, PpClock *clock, GError **error)
{
  const char *path = strchr (address, ':') + 1;

  if (!g_path_is_absolute (path))
    {
      pp_fail (error, PP_ERROR_INPUT, "Give the port's whole path, as in serial:/dev/ttyUSB0.");
      return NULL;
    }

  SerialLink *self = pp_link_new (&serial_class, sizeof (SerialLink), address, clock);

  self->path = g_canonicalize_filename (path, NULL);
  self->line = line;
  self->fd = -1;

  g_autofree char *target = follow_links (self->path);

  self->link.place = g_strdup_printf ("serial:%s/", target);
  return &self->link;
}

const char *
pp_serial_link_get_path (const PpLink *link)
{
  return link->class == &serial_class ? ((const SerialLink *) link)->path : NULL;
}

const PpLineSettings *
pp_serial_link_get_line (const PpLink *link)
{
  return link->class == &serial_class ? &((const SerialLink *) link)->line : NULL;
}

char *
pp_serial_describe_line (const PpLineSettings *line)
{
  char parity = "NOE"[line->parity];

  return g_strdup_printf ("%d baud, %d%c%d%s", line->baud, line->data_bits, parity, line->stop_bits,
                          line->rts_cts ? ", with RTS and CTS" : "");
}

gboolean
pp_serial_read_keys (PpIniGroup *group, PpLineSettings *line, GError **error)
{
  static const char *const parities[] = { "none", "odd", "even", NULL };
  static const char *const flow_controls[] = { "none", "rts-cts", NULL };
  int parity = (int) line->parity;

  if (!pp_ini_get_int (group, "baud", 300, 4000000, &line->baud, error)
      || !pp_ini_get_int (group, "data-bits", 7, 8, &line->data_bits, error)
      || !pp_ini_get_choice (group, "parity", parities, &parity, error)
      || !pp_ini_get_int (group, "stop-bits", 1, 2, &line->stop_bits, error)
      || !pp_ini_get_choice (group, "flow-control", flow_controls, &line->rts_cts, error))
    return FALSE;
  line->parity = (PpParity) parity;
  return TRUE;
}
