/* The whole text of a draft, with line numbers and its mistake marked. */
#pragma once

#include "ui/setup/editing/draft.h"

GtkWidget *pp_text_view_new (PpDraft *draft);
