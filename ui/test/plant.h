/* The window's tie to the factory: before- and after-commands, forwarding and the retest limit. It follows
 * the settings, announces each tested unit, and tells of a backlog in the notices. */
#pragma once

#include "core/factory/factory.h"
#include "ui/test/notices.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_PLANT (pp_plant_get_type ())
G_DECLARE_FINAL_TYPE (PpPlant, pp_plant, PP, PLANT, GObject)

PpPlant *pp_plant_new (PpWorkplace *workplace, PpNotices *notices);

/* It stays the same while the workplace is busy, so a job that is started now may use it. */
PpFactory *pp_plant_get_factory (PpPlant *self);
