#include "ui/test/scanning/scanner.h"

#include "ui/patterns/pattern-view.h"
#include "ui/test/scanning/focus-keeper.h"
#include "ui/test/scanning/keystrokes.h"

/* A scanner may send Enter or Space just before or after its text. Only a key this far from any text is the
 * operator's. */
#define LONE_KEY_MS 200

struct _PpScanner
{
  GObject parent_instance;

  GtkEntry *field;
  GtkWindow *window;
  PpFocusKeeper *focus;
  gboolean testing;
  gboolean began_during_test;

  PpKeystrokes keys;
  GString *typed;       /* the text of `keys` */
  GtkEditable *target;  /* the field that `keys` went to, or NULL */
  char *text_before;    /* what the target held until then */
  guint32 last_text_ms; /* the last key that was, or ended, text */
  guint held_key;       /* a foot that rests on its switch must not answer the next prompt */

  guint go_on_source;
};

G_DEFINE_FINAL_TYPE (PpScanner, pp_scanner, G_TYPE_OBJECT)

static gboolean
field_is_empty (PpScanner *self)
{
  return gtk_entry_get_text_length (self->field) == 0;
}

static gboolean
is_in_field (PpScanner *self, GtkWidget *widget)
{
  return GTK_IS_TEXT (widget) && gtk_widget_get_parent (widget) == GTK_WIDGET (self->field);
}

/* The window of test patterns has nothing that could take a key. */
static gboolean
is_bare (GtkWidget *source)
{
  return GTK_IS_WINDOW (source) && PP_IS_PATTERN_VIEW (gtk_window_get_child (GTK_WINDOW (source)));
}

static GtkWindow *
find_window (PpScanner *self, GtkWidget *source)
{
  return is_bare (source) ? self->window : GTK_WINDOW (gtk_widget_get_root (source));
}

static gboolean
on_go_on_due (gpointer user_data)
{
  PpScanner *self = user_data;

  self->go_on_source = 0;
  g_signal_emit_by_name (self, "go-on");
  return G_SOURCE_REMOVE;
}

static void
press_go_on (PpScanner *self, guint keyval, guint32 time_ms)
{
  /* The low priority lets keys that are already waiting come first. */
  if (self->testing && self->go_on_source == 0 && keyval != self->held_key
      && time_ms - self->last_text_ms >= LONE_KEY_MS)
    self->go_on_source = g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, LONE_KEY_MS, on_go_on_due, self, NULL);
  self->held_key = keyval;
}

static void
note_character (PpScanner *self, gunichar character, GtkWidget *focus, guint32 time_ms)
{
  pp_scanner_forget_go_on (self);
  self->last_text_ms = time_ms;
  if (pp_keystrokes_add (&self->keys, time_ms))
    {
      g_string_truncate (self->typed, 0);
      g_clear_object (&self->target);
      self->target = GTK_IS_TEXT (focus) ? g_object_ref (GTK_EDITABLE (focus)) : NULL;
      g_free (self->text_before);
      self->text_before = g_strdup (self->target != NULL ? gtk_editable_get_text (self->target) : "");
      /* Typing replaces a selection, so a serial that is selected whole is no leftover. */
      if (is_in_field (self, focus) && gtk_editable_get_selection_bounds (self->target, NULL, NULL))
        *self->text_before = '\0';
    }
  self->began_during_test |= self->testing && !is_in_field (self, focus);
  g_string_append_unichar (self->typed, character);
}

static void
submit (PpScanner *self, const char *text, gboolean after_leftover)
{
  g_autofree char *copy = g_strdup (text);
  PpScanFlaw flaw = after_leftover ? PP_SCAN_AFTER_LEFTOVER : PP_SCAN_SOUND;

  if (self->testing || self->began_during_test)
    flaw = PP_SCAN_DURING_TEST;
  gtk_editable_set_text (GTK_EDITABLE (self->field), "");
  self->began_during_test = FALSE;
  pp_focus_keeper_return_now (self->focus);
  g_signal_emit_by_name (self, "scanned", copy, flaw);
}

/* Undoes a scan that went to another field or a dialog, and takes it as a serial. */
static void
reclaim (PpScanner *self, GtkWindow *window)
{
  if (self->target != NULL)
    gtk_editable_set_text (self->target, self->text_before);
  if (window != self->window)
    gtk_window_close (window);
  submit (self, self->typed->str, FALSE);
}

static gboolean
press_enter (PpScanner *self, GtkWindow *window, guint keyval, guint32 time_ms)
{
  GtkWidget *focus = gtk_window_get_focus (window);
  gboolean scanned = !pp_keystrokes_add (&self->keys, time_ms) && pp_keystrokes_are_scanned (&self->keys);

  self->keys = (PpKeystrokes){ 0 };
  if (is_in_field (self, focus) && field_is_empty (self))
    {
      press_go_on (self, keyval, time_ms);
      return GDK_EVENT_STOP;
    }
  self->last_text_ms = time_ms;
  self->held_key = keyval;
  if (is_in_field (self, focus))
    submit (self, gtk_editable_get_text (GTK_EDITABLE (self->field)), scanned && *self->text_before != '\0');
  else if (scanned && !g_str_has_suffix (self->typed->str, ".pdf"))
    reclaim (self, window);
  else if (window == self->window && GTK_IS_TEXT (focus))
    pp_focus_keeper_return_now (self->focus);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static gboolean
press_character (PpScanner *self, GtkWidget *source, gunichar character, guint32 time_ms)
{
  GtkWindow *window = find_window (self, source);
  GtkWidget *focus = gtk_window_get_focus (window);
  gboolean redirected =
    window == self->window && (!GTK_IS_TEXT (focus) || GTK_IS_POPOVER (source) || is_bare (source));

  /* Space presses the button that someone has reached with Tab. No serial begins with it. */
  if (redirected && character == ' ' && !self->testing && GTK_IS_BUTTON (focus))
    return GDK_EVENT_PROPAGATE;
  if (redirected)
    {
      if (GTK_IS_POPOVER (source))
        gtk_popover_popdown (GTK_POPOVER (source));
      pp_focus_keeper_return_now (self->focus);
      focus = gtk_window_get_focus (window);
    }
  if (character == ' ' && is_in_field (self, focus) && field_is_empty (self))
    {
      press_go_on (self, GDK_KEY_space, time_ms);
      return GDK_EVENT_STOP;
    }
  note_character (self, character, focus, time_ms);
  if (redirected)
    {
      char text[8] = { 0 };
      int position = gtk_entry_get_text_length (self->field);

      gtk_editable_insert_text (GTK_EDITABLE (self->field), text, g_unichar_to_utf8 (character, text),
                                &position);
      gtk_editable_set_position (GTK_EDITABLE (self->field), position);
    }
  /* In a dialog, a space inside a serial would press the button that has the focus. */
  return redirected || (character == ' ' && self->keys.count > 1 && !GTK_IS_TEXT (focus));
}

static gboolean
on_key_pressed (PpScanner *self, guint keyval, guint keycode, GdkModifierType state, GtkEventController *keys)
{
  GtkWidget *source = gtk_event_controller_get_widget (keys);
  guint32 time_ms = gtk_event_controller_get_current_event_time (keys);
  gunichar character = gdk_keyval_to_unicode (keyval);

  /* Other pages have keys of their own. A popover that takes no grab shares its keys with its window. */
  if (!gtk_widget_get_mapped (GTK_WIDGET (self->field)) || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0
      || (GTK_IS_POPOVER (source) && !gtk_popover_get_autohide (GTK_POPOVER (source))))
    return GDK_EVENT_PROPAGATE;
  pp_focus_keeper_postpone (self->focus);
  if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_ISO_Enter)
    return press_enter (self, find_window (self, source), keyval, time_ms);
  /* Some scanners send Tab before Enter, which would then press the next button. */
  if (keyval == GDK_KEY_Tab)
    return is_in_field (self, gtk_root_get_focus (gtk_widget_get_root (source))) && !field_is_empty (self);
  return g_unichar_isprint (character) && press_character (self, source, character, time_ms);
}

static void
on_key_released (PpScanner *self)
{
  self->held_key = 0;
}

/* Windows and popovers each get their keys apart. */
static void
watch_keys (PpScanner *self, GtkWidget *native)
{
  if (g_object_get_data (G_OBJECT (native), "pp-scanner") != NULL)
    return;

  GtkEventController *keys = gtk_event_controller_key_new ();

  g_object_set_data (G_OBJECT (native), "pp-scanner", self);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  pp_signal_forward (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  pp_signal_forward (keys, "key-released", G_CALLBACK (on_key_released), self);
  gtk_widget_add_controller (native, keys);
  if (GTK_IS_POPOVER (native))
    pp_signal_forward (native, "closed", G_CALLBACK (pp_focus_keeper_return_soon), self->focus);
}

static void
on_windows_changed (PpScanner *self, guint position, guint removed, guint added, GListModel *windows)
{
  for (guint i = position; i < position + added; i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);

      watch_keys (self, window);
    }
}

static void
on_focus_moved (PpScanner *self)
{
  GtkWidget *focus = gtk_window_get_focus (self->window);

  self->keys = (PpKeystrokes){ 0 };
  if (focus != NULL)
    watch_keys (self, GTK_WIDGET (gtk_widget_get_native (focus)));
}

static void
on_field_changed (PpScanner *self)
{
  self->began_during_test = !field_is_empty (self) && (self->testing || self->began_during_test);
}

void
pp_scanner_set_testing (PpScanner *self, gboolean testing)
{
  self->testing = testing;
}

void
pp_scanner_forget_go_on (PpScanner *self)
{
  g_clear_handle_id (&self->go_on_source, g_source_remove);
}

PpScanner *
pp_scanner_new (GtkEntry *field)
{
  PpScanner *self = g_object_new (PP_TYPE_SCANNER, NULL);

  self->field = field;
  self->window = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (field)));
  /* An input method for Chinese would turn a scan's letters into syllables. */
  g_object_set (field, "im-module", "gtk-im-context-simple", NULL);
  self->focus = pp_focus_keeper_new (field);
  watch_keys (self, GTK_WIDGET (self->window));
  pp_signal_forward (field, "changed", G_CALLBACK (on_field_changed), self);
  pp_signal_forward (self->window, "notify::focus-widget", G_CALLBACK (on_focus_moved), self);
  pp_signal_forward (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (on_windows_changed), self);
  return self;
}

static void
pp_scanner_finalize (GObject *object)
{
  PpScanner *self = PP_SCANNER (object);

  g_clear_handle_id (&self->go_on_source, g_source_remove);
  g_clear_object (&self->focus);
  g_clear_object (&self->target);
  g_string_free (self->typed, TRUE);
  g_free (self->text_before);
  G_OBJECT_CLASS (pp_scanner_parent_class)->finalize (object);
}

static void
pp_scanner_class_init (PpScannerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_scanner_finalize;
  pp_signal_add (class, "scanned", G_TYPE_STRING, G_TYPE_INT);
  pp_signal_add (class, "go-on", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_scanner_init (PpScanner *self)
{
  self->typed = g_string_new (NULL);
}
