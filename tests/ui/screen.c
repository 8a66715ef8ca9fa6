#include "tests/ui/screen.h"

#define DEADLINE_S 90
#define POLL_US 20000

typedef struct
{
  int pid;
  const char *pattern;
  GString *lines;
  AtspiAccessible *found;
} Search;

gboolean
wait_until (gboolean (*condition) (gconstpointer data), gconstpointer data)
{
  gint64 deadline = g_get_monotonic_time () + DEADLINE_S * G_TIME_SPAN_SECOND;

  while (!condition (data))
    {
      if (g_get_monotonic_time () > deadline)
        return FALSE;
      g_usleep (POLL_US);
      while (g_main_context_iteration (NULL, FALSE))
        ;
    }
  return TRUE;
}

static gboolean
matches (const char *pattern, const char *text)
{
  return g_regex_match_simple (pattern, text, G_REGEX_MULTILINE, 0);
}

static void
append_field_text (GString *line, AtspiAccessible *widget)
{
  AtspiText *field = atspi_accessible_get_text_iface (widget);
  int length = field != NULL ? atspi_text_get_character_count (field, NULL) : 0;
  g_autofree char *text = length > 0 ? atspi_text_get_text (field, 0, length, NULL) : NULL;

  g_string_append_printf (line, "=%s", text != NULL ? text : "");
  g_clear_object (&field);
}

static char *
describe (AtspiAccessible *widget, AtspiRole role)
{
  g_autofree char *role_name = atspi_role_get_name (role);
  g_autofree char *description = atspi_accessible_get_description (widget, NULL);
  g_autofree char *name = atspi_accessible_get_name (widget, NULL);
  GString *line = g_string_new (NULL);

  g_string_printf (line, "%s|%s|%s", role_name, description != NULL ? description : "",
                   name != NULL ? name : "");
  if (role == ATSPI_ROLE_TEXT)
    append_field_text (line, widget);
  if (role != ATSPI_ROLE_LABEL)
    {
      AtspiStateSet *states = atspi_accessible_get_state_set (widget);

      if (atspi_state_set_contains (states, ATSPI_STATE_FOCUSED))
        g_string_append (line, "|focused");
      if (!atspi_state_set_contains (states, ATSPI_STATE_SENSITIVE))
        g_string_append (line, "|disabled");
      g_object_unref (states);
    }
  return g_strdelimit (g_string_free (line, FALSE), "\n", ' ');
}

/* A widget may vanish at any moment, and then reads as nothing. */
static void
walk (AtspiAccessible *widget, Search *search)
{
  AtspiRole role = atspi_accessible_get_role (widget, NULL);

  if (role != ATSPI_ROLE_PANEL && role != ATSPI_ROLE_FILLER && role != ATSPI_ROLE_INVALID)
    {
      g_autofree char *line = describe (widget, role);

      g_string_append_printf (search->lines, "%s\n", line);
      if (search->pattern != NULL && matches (search->pattern, line))
        search->found = g_object_ref (widget);
    }

  int count = role == ATSPI_ROLE_LABEL ? 0 : atspi_accessible_get_child_count (widget, NULL);

  for (int i = 0; i < count && search->found == NULL; i++)
    {
      g_autoptr (AtspiAccessible) child = atspi_accessible_get_child_at_index (widget, i, NULL);

      if (child != NULL)
        walk (child, search);
    }
}

static char *
search_program (Search *search)
{
  g_autoptr (AtspiAccessible) desktop = atspi_get_desktop (0);

  search->lines = g_string_new (NULL);
  atspi_accessible_clear_cache (desktop);
  for (int i = atspi_accessible_get_child_count (desktop, NULL) - 1; i >= 0; i--)
    {
      g_autoptr (AtspiAccessible) program = atspi_accessible_get_child_at_index (desktop, i, NULL);

      if (program != NULL && (int) atspi_accessible_get_process_id (program, NULL) == search->pid)
        {
          atspi_accessible_set_cache_mask (program, ATSPI_CACHE_NONE);
          walk (program, search);
        }
    }
  return g_string_free (search->lines, FALSE);
}

char *
screen_read (int pid)
{
  return search_program (&(Search){ pid });
}

gboolean
screen_shows (int pid, const char *pattern)
{
  g_autofree char *lines = screen_read (pid);

  return matches (pattern, lines);
}

static gboolean
is_found (gconstpointer data)
{
  Search *search = (Search *) data;

  g_free (search_program (search));
  return search->found != NULL;
}

static AtspiAccessible *
find (int pid, const char *pattern)
{
  Search search = { pid, pattern };

  if (!wait_until (is_found, &search))
    {
      g_autofree char *lines = screen_read (pid);

      g_printerr ("%s", lines);
      fail_msg ("The screen never showed: %s", pattern);
    }
  return search.found;
}

void
screen_wait_for (int pid, const char *pattern)
{
  g_object_unref (find (pid, pattern));
}

void
screen_press (int pid, const char *pattern)
{
  g_autoptr (AtspiAccessible) button = find (pid, pattern);

  atspi_action_do_action (ATSPI_ACTION (button), 0, NULL);
}

AtspiRect
screen_locate (int pid, const char *pattern)
{
  g_autoptr (AtspiAccessible) widget = find (pid, pattern);
  g_autofree AtspiRect *place =
    atspi_component_get_extents (ATSPI_COMPONENT (widget), ATSPI_COORD_TYPE_WINDOW, NULL);

  assert_non_null (place);
  return *place;
}
