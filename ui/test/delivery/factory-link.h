/* The window's tie to the factory: before- and after-commands, forwarding and the retest limit. It follows
 * the settings, announces each tested unit, and tells of a backlog in the notices. */
#pragma once

#include "core/factory/factory.h"
#include "ui/test/status/notices.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_FACTORY_LINK (pp_factory_link_get_type ())
G_DECLARE_FINAL_TYPE (PpFactoryLink, pp_factory_link, PP, FACTORY_LINK, GObject)

PpFactoryLink *pp_factory_link_new (PpWorkplace *workplace, PpNotices *notices);

/* It stays the same while the workplace is busy, so a job that is started now may use it. */
PpFactory *pp_factory_link_get_factory (PpFactoryLink *self);
