#include "tests/ui/screen.h"

#include "tests/ui/widget-tree.h"

#include <signal.h>

#define DEADLINE_S 90
#define POLL_US 60000

typedef struct
{
  int pid;
  const char *pattern;
  Widget *tree;
  const Widget *found;
} Search;

static void
search_clear (Search *self)
{
  g_clear_pointer (&self->tree, widget_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, search_clear)

gboolean
wait_until (gboolean (*condition) (gconstpointer data), gconstpointer data)
{
  gint64 deadline = g_get_monotonic_time () + DEADLINE_S * G_TIME_SPAN_SECOND;

  for (gint64 start = g_get_monotonic_time (); !condition (data); start = g_get_monotonic_time ())
    {
      if (g_get_monotonic_time () > deadline)
        return FALSE;
      /* The window answers each look itself, so it is left at least half its time. */
      g_usleep ((gulong) CLAMP (g_get_monotonic_time () - start, POLL_US, (gint64) 8 * POLL_US));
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

static char *
describe (const Widget *widget)
{
  g_autofree char *role_name = atspi_role_get_name (widget->role);
  GString *line = g_string_new (NULL);

  g_string_printf (line, "%s|%s|%s", role_name, widget->description != NULL ? widget->description : "",
                   widget->name != NULL ? widget->name : "");
  if (widget->role == ATSPI_ROLE_TEXT)
    g_string_append_printf (line, "=%s", widget->text != NULL ? widget->text : "");
  if ((widget->states & (1U << ATSPI_STATE_FOCUSED)) != 0)
    g_string_append (line, "|focused");
  if (widget->role != ATSPI_ROLE_LABEL && (widget->states & (1U << ATSPI_STATE_SENSITIVE)) == 0)
    g_string_append (line, "|disabled");
  return g_strdelimit (g_string_free (line, FALSE), "\n", ' ');
}

static void
walk (const Widget *widget, Search *search, GString *lines)
{
  if (widget->role != ATSPI_ROLE_PANEL && widget->role != ATSPI_ROLE_FILLER
      && widget->role != ATSPI_ROLE_INVALID)
    {
      g_autofree char *line = describe (widget);

      g_string_append_printf (lines, "%s\n", line);
      if (search->found == NULL && search->pattern != NULL && matches (search->pattern, line))
        search->found = widget;
    }
  for (guint i = 0; i < widget->children->len; i++)
    walk (widget->children->pdata[i], search, lines);
}

static char *
search_program (Search *search)
{
  GString *lines = g_string_new (NULL);

  g_clear_pointer (&search->tree, widget_free);
  search->tree = widget_tree_read (search->pid);
  if (search->tree != NULL)
    walk (search->tree, search, lines);
  return g_string_free (lines, FALSE);
}

char *
screen_read (int pid)
{
  g_auto (Search) search = { pid };

  return search_program (&search);
}

gboolean
screen_shows (int pid, const char *pattern)
{
  g_autofree char *lines = screen_read (pid);

  return matches (pattern, lines);
}

/* A program that has ended will never show it. */
static gboolean
is_settled (gconstpointer data)
{
  Search *search = (Search *) data;

  g_free (search_program (search));
  return search->found != NULL || kill (search->pid, 0) != 0;
}

static const Widget *
find (Search *search)
{
  if (!wait_until (is_settled, search) || search->found == NULL)
    {
      g_autofree char *lines = screen_read (search->pid);

      g_printerr ("%sThe screen never showed: %s\n", lines, search->pattern);
      fail ();
    }
  return search->found;
}

void
screen_wait_for (int pid, const char *pattern)
{
  g_auto (Search) search = { pid, pattern };

  find (&search);
}

void
screen_press (int pid, const char *pattern)
{
  g_auto (Search) search = { pid, pattern };
  g_autoptr (GVariant) reply = widget_call (find (&search), "Action.DoAction", g_variant_new ("(i)", 0));
}

AtspiRect
screen_locate (int pid, const char *pattern)
{
  g_auto (Search) search = { pid, pattern };
  g_autoptr (GVariant) reply =
    widget_call (find (&search), "Component.GetExtents", g_variant_new ("(u)", ATSPI_COORD_TYPE_WINDOW));
  AtspiRect place;

  assert_non_null (reply);
  g_variant_get (reply, "((iiii))", &place.x, &place.y, &place.width, &place.height);
  return place;
}
