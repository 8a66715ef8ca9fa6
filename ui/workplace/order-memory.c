#include "ui/workplace/order-memory.h"

struct PpOrderMemory
{
  GThreadPool *writer;
};

typedef struct
{
  PpSettings *before, *after;
} Change;

/* A settings file that the operator may not write is a way to lock a station, so a failure is no warning. */
static void
save (gpointer data, gpointer user_data)
{
  g_autofree Change *change = data;
  g_autoptr (PpSettings) before = change->before;
  g_autoptr (PpSettings) after = change->after;
  g_autoptr (GError) error = NULL;

  if (!pp_settings_save_changes (after, before, NULL, &error))
    g_debug ("The order is not remembered: %s", error->message);
}

static gboolean
replace (char **setting, const char *text)
{
  if (g_strcmp0 (*setting != NULL ? *setting : "", text) == 0)
    return FALSE;
  g_free (*setting);
  *setting = *text != '\0' ? g_strdup (text) : NULL;
  return TRUE;
}

void
pp_order_memory_keep (PpOrderMemory *self, PpSettings *settings, const PpLastOrder *order)
{
  g_autoptr (PpSettings) before = pp_settings_copy (settings);
  gboolean changed = replace (&settings->model, order->model);

  changed |= replace (&settings->plan, order->plan);
  changed |= replace (&settings->operator_name, order->operator_name);
  changed |= replace (&settings->lot, order->lot);
  if (!changed || self->writer == NULL)
    return;

  Change change = { g_steal_pointer (&before), pp_settings_copy (settings) };

  g_thread_pool_push (self->writer, g_memdup2 (&change, sizeof change), NULL);
}

void
pp_order_memory_flush (PpOrderMemory *self)
{
  if (self->writer != NULL)
    g_thread_pool_free (g_steal_pointer (&self->writer), FALSE, TRUE);
}

PpOrderMemory *
pp_order_memory_new (void)
{
  PpOrderMemory *self = g_new0 (PpOrderMemory, 1);

  self->writer = g_thread_pool_new (save, NULL, 1, FALSE, NULL);
  return self;
}

void
pp_order_memory_free (PpOrderMemory *self)
{
  pp_order_memory_flush (self);
  g_free (self);
}
