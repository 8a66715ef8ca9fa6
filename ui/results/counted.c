#include "ui/results/counted.h"

gpointer
pp_counted_new (gsize size, GDestroyNotify clear)
{
  GDestroyNotify *self = g_atomic_rc_box_alloc0 (size);

  *self = clear;
  return self;
}

gpointer
pp_counted_ref (gpointer self)
{
  return self != NULL ? g_atomic_rc_box_acquire (self) : NULL;
}

void
pp_counted_unref (gpointer self)
{
  if (self != NULL)
    g_atomic_rc_box_release_full (self, *(GDestroyNotify *) self);
}

void
pp_counted_set (gpointer place, gpointer counted)
{
  gpointer earlier = *(gpointer *) place;

  *(gpointer *) place = pp_counted_ref (counted);
  pp_counted_unref (earlier);
}
