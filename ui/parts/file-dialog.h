/* Asks for a path. Each calls back only if the user accepts, and only while the widget `parent` lives. */
#pragma once

#include "ui/toolkit.h"

typedef void (*PpPathFunc) (gpointer parent, const char *path);

void pp_part_ask_to_open (gpointer parent, const char *title, PpPathFunc chosen);

/* Offers `name`. With none it asks for a folder. */
void pp_part_ask_to_save (gpointer parent, const char *title, const char *name, PpPathFunc chosen);
