#include "core/base/phrase.h"
#include "tests/support/check.h"

static PpPhrasebook *
compile_phrases (void)
{
  g_autofree char *source = scratch_file (
    "phrases.po", "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n\"\n"
                  "msgid \"Meter '%s'\"\nmsgstr \"儀表「%s」\"\n"
                  "msgid \"%s on %s \"\nmsgstr \"%2$s 上的%1$s\"\n"
                  "msgid \"did not answer in %g s. Check its cable.\"\nmsgstr \"在 %g 秒內未回應。\"\n"
                  "msgid \"Reading %s\"\nmsgstr \"讀取%s\"\n"
                  "msgid \"white\"\nmsgstr \"白\"\n"
                  "msgid \"%s to %s\"\nmsgstr \"%s 至 %s\"\n"
                  "msgid \"Only %d %% of the light is left.\"\nmsgstr \"只剩 %d %%。\"\n");
  g_autofree char *catalog = scratch_path ("phrases.mo");
  g_autoptr (GSubprocess) compiler =
    g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "msgfmt", "-o", catalog, source, NULL);

  assert_true (g_subprocess_wait_check (compiler, NULL, NULL));
  return pp_phrasebook_load (catalog);
}

static void
finished_english_is_translated_and_names_stay (void **state)
{
  static const char *const cases[][2] = {
    { "Meter 'white' on tcp:h:1 did not answer in 2.5 s. Check its cable.",
      "tcp:h:1 上的儀表「white」在 2.5 秒內未回應。" },
    { "Reading white", "讀取白" },
    { "0.617 to 0.677", "0.617 至 0.677" },
    { "Only 5 % of the light is left. Go to the shop.", "只剩 5 %。 Go to the shop." },
    { "Only five % of the light is left.", "Only five % of the light is left." },
    { "whiteness %s %n", "whiteness %s %n" },
    { "", "" },
  };
  g_autoptr (PpPhrasebook) book = compile_phrases ();

  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = pp_phrasebook_translate (book, cases[i][0]);

      assert_string_equal (text, cases[i][1]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (finished_english_is_translated_and_names_stay),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
