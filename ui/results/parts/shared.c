#include "ui/results/parts/shared.h"

gpointer
pp_shared_new (gsize size, GDestroyNotify clear)
{
  GDestroyNotify *self = g_atomic_rc_box_alloc0 (size);

  *self = clear;
  return self;
}

gpointer
pp_shared_ref (gpointer self)
{
  return self != NULL ? g_atomic_rc_box_acquire (self) : NULL;
}

void
pp_shared_unref (gpointer self)
{
  if (self != NULL)
    g_atomic_rc_box_release_full (self, *(GDestroyNotify *) self);
}

void
pp_shared_set (gpointer place, gpointer shared)
{
  gpointer earlier = *(gpointer *) place;

  *(gpointer *) place = pp_shared_ref (shared);
  pp_shared_unref (earlier);
}
