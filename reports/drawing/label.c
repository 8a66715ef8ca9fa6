#include "reports/drawing/label.h"

#include <pango/pangocairo.h>

/* A control character would break the line, a change of direction would reorder the text after it, and Cairo
 * gives up the whole page at one of Unicode's noncharacters. */
static gboolean
is_printable (gunichar letter)
{
  gboolean breaks_or_turns = (letter >= 0x2028 && letter <= 0x202e) || (letter >= 0x2066 && letter <= 0x2069);
  gboolean noncharacter = (letter >= 0xfdd0 && letter <= 0xfdef) || (letter & 0xfffe) == 0xfffe;

  return !g_unichar_iscntrl (letter) && !breaks_or_turns && !noncharacter;
}

char *
pp_label_make_printable (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *printable = g_string_new (NULL);

  for (const char *next = valid; *next != '\0'; next = g_utf8_next_char (next))
    {
      gunichar letter = g_utf8_get_char (next);

      g_string_append_unichar (printable, is_printable (letter) ? letter : ' ');
    }
  return g_string_free (printable, FALSE);
}

static PangoContext *
new_unhinted_context (void)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (context, FALSE);
  return context;
}

/* Every text is laid out at this size and then scaled, because Pango loads a font anew for each size. */
#define LAYOUT_SIZE 32.0

/* In sizes of the text. A Chinese font's own lines are taller, and would set a text with one of its
 * characters lower than its neighbors. */
#define LINE_HEIGHT 1.164

static PangoLayout *
new_layout (PpLabelStyle style, const char *text)
{
  PangoContext *context = new_unhinted_context ();
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string ("Sans Semi-Condensed");
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  g_autofree char *printable = pp_label_make_printable (text);
  PangoLayout *layout = pango_layout_new (context);

  g_object_unref (context);
  pango_font_description_set_absolute_size (font, LAYOUT_SIZE * PANGO_SCALE);
  pango_font_description_set_weight (font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, font);
  /* A serial that wraps must not gain a hyphen, and a search of the PDF must find each letter. */
  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("liga=0"));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_auto_dir (layout, FALSE);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  if (style.wrap_width > 0)
    pango_layout_set_width (layout, pango_units_from_double (style.wrap_width * LAYOUT_SIZE / style.size));
  else if (style.max_width > 0)
    {
      pango_layout_set_width (layout, pango_units_from_double (style.max_width * LAYOUT_SIZE / style.size));
      pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_MIDDLE);
    }
  pango_layout_set_text (layout, printable, -1);
  return layout;
}

static PpSize
size_of (PangoLayout *layout, PpLabelStyle style)
{
  int width = 0;

  pango_layout_get_size (layout, &width, NULL);
  return (PpSize){ width * style.size / LAYOUT_SIZE / PANGO_SCALE,
                   pango_layout_get_line_count (layout) * LINE_HEIGHT * style.size };
}

PpSize
pp_label_measure (PpLabelStyle style, const char *text)
{
  g_autoptr (PangoLayout) layout = new_layout (style, text);

  return size_of (layout, style);
}

PpSize
pp_label_draw (cairo_t *cr, double x, double y, PpLabelStyle style, const char *text)
{
  g_autoptr (PangoLayout) layout = new_layout (style, text);
  PpSize size = size_of (layout, style);

  cairo_save (cr);
  cairo_translate (cr, x - style.anchor_x * size.width, y - style.anchor_y * size.height);
  cairo_scale (cr, style.size / LAYOUT_SIZE, style.size / LAYOUT_SIZE);
  pp_palette_use (cr, style.color);
  for (int i = 0; i < pango_layout_get_line_count (layout); i++)
    {
      cairo_move_to (cr, 0, (PP_LABEL_BASELINE + i * LINE_HEIGHT) * LAYOUT_SIZE);
      pango_cairo_show_layout_line (cr, pango_layout_get_line_readonly (layout, i));
    }
  cairo_new_path (cr);
  cairo_restore (cr);
  return size;
}
