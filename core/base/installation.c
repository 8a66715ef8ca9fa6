#include "core/base/installation.h"

#include <gio/gio.h>
#include <libintl.h>
#include <locale.h>

#define TEXT_DOMAIN "panelproof"

char *
pp_installation_find_folder (const char *relative_path)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autoptr (GFile) folder = g_file_new_for_path (program != NULL ? program : "/");

  while (g_file_has_parent (folder, NULL))
    {
      g_autoptr (GFile) child = g_steal_pointer (&folder);

      folder = g_file_get_parent (child);

      g_autofree char *path = g_build_filename (g_file_peek_path (folder), relative_path, NULL);

      if (g_file_test (path, G_FILE_TEST_IS_DIR))
        return g_steal_pointer (&path);
    }
  return NULL;
}

void
pp_installation_set_up_language (void)
{
  g_autofree char *folder = pp_installation_find_folder ("share/locale");

  setlocale (LC_ALL, "");
  if (folder != NULL)
    bindtextdomain (TEXT_DOMAIN, folder);
  bind_textdomain_codeset (TEXT_DOMAIN, "UTF-8");
  textdomain (TEXT_DOMAIN);
}
