/* A model for the targets that read something else against one. */
#pragma once

#include "panels/model-file.h"

static inline PpModel *
new_sample_model (void)
{
  g_autoptr (PpIni) ini = pp_ini_parse ("sample",
                                        "[model]\nformat = 1\nname = Sample\n"
                                        "[geometry]\nbits = 10\nsignal-width = 1920\nsignal-height = 1080\n"
                                        "width-mm = 400\nheight-mm = 225\n"
                                        "[item luminance]\nmin = 300\n[item contrast]\nmin = 1000\n"
                                        "[item white_variation]\nmax = 1.3\n[item red_x]\nmin = 0.6\n",
                                        NULL);
  g_autoptr (GError) error = NULL;
  PpModel *model = pp_model_file_read (ini, &error);

  g_assert_no_error (error);
  return model;
}
