/* Finds what is installed with the programs, from any prefix, from a moved one and from the build folder. */
#pragma once

#include <glib.h>

/* The nearest folder with this relative path, such as "share/locale", above the running program; or NULL. */
char *pp_installation_find_folder (const char *relative_path);

/* Takes the locale from the environment, and finds the translations. Call first in `main`. */
void pp_installation_set_up_language (void);
