/* A counted struct that threads may share. Its first member is `GDestroyNotify clear`. */
#pragma once

#include <glib.h>

/* It starts as zeros. `clear` frees its members, and may be NULL. */
#define PP_COUNTED_NEW(Type, clear) ((Type *) pp_counted_new (sizeof (Type), (GDestroyNotify) (clear)))

gpointer pp_counted_new (gsize size, GDestroyNotify clear);

/* These take NULL too. */
gpointer pp_counted_ref (gpointer self);
void pp_counted_unref (gpointer self);

/* `place` is the address of a pointer, which lets go of what it held. */
void pp_counted_set (gpointer place, gpointer counted);
