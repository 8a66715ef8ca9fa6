/* The tools that choose, copy and remove a model or a plan. Files that cannot be read are offered too. */
#pragma once

#include "ui/setup/editing/open-file.h"

#define PP_TYPE_LIBRARY (pp_library_get_type ())
G_DECLARE_FINAL_TYPE (PpLibrary, pp_library, PP, LIBRARY, GtkBox)

GtkWidget *pp_library_new (PpOpenFile *file, PpDocumentKind kind);
