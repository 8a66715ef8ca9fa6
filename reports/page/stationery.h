/* What documents are printed on: the company's name and logo, and the sizes of paper and labels. */
#pragma once

#include "core/settings/settings.h"
#include "reports/drawing/label.h"

#define PP_POINTS_PER_MM (72 / 25.4)

/* For one thread at a time. */
typedef struct
{
  char *company;         /* or NULL */
  cairo_surface_t *logo; /* or NULL */
  PpSettingsPaper paper;
  PpSize paper_pt;
  PpSize label_pt; /* 60 by 30 mm, unless the caller changes it */
} PpStationery;

/* With NULL, from the saved settings. Fails if the logo is not a picture, such as PNG, JPEG or SVG. */
PpStationery *pp_stationery_new (const PpSettings *settings, GError **error);
void pp_stationery_free (PpStationery *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStationery, pp_stationery_free)
