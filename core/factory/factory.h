/* The station's dealings with the rest of the plant: asking before a test, and afterward handing the result
 * to the after-command and to the central database. Those two run on threads of their own, retry by
 * themselves and never hold up a test. Any thread may call anything here but pp_factory_free.
 *
 * For each unit: pp_factory_ask, load the model, pp_factory_admit, test, pp_factory_announce. */
#pragma once

#include "core/factory/messages.h"
#include "core/settings/settings.h"
#include "core/store/store.h"

typedef struct PpFactory PpFactory;

typedef struct
{
  gboolean configured;
  gint64 waiting; /* stored results that have not got there; -1 while that is not known */
  char *problem;  /* of the last try, with its remedy; NULL if that went well */
} PpChannelStatus;

typedef struct
{
  PpChannelStatus delivery;   /* to the after-command */
  PpChannelStatus forwarding; /* to the central database */
} PpFactoryStatus;

/* Does not block, and starts on what earlier sessions left waiting. It copies the settings, so a change to
 * them needs a new one. `codec` is &pp_json_hook_codec, from reports/json/hooks.h. */
PpFactory *pp_factory_new (const PpSettings *settings, const char *store_path, const PpHookCodec *codec);

/* Stops what is under way, which takes moments. What is still waiting stays in the store. */
void pp_factory_free (PpFactory *self);

/* Runs the before-command, if there is one, and blocks up to its deadline. Sets `model` to the one that it
 * names, or NULL. FALSE means that the unit must not be tested; a refusal is PP_ERROR_INPUT. */
gboolean pp_factory_ask (PpFactory *self, const PpCandidate *unit, char **model, GCancellable *cancellable,
                         GError **error);

/* Refuses, with PP_ERROR_INPUT, a unit that has used up its retests. `unit->model` is the loaded model's
 * name. Call it on the `store` that the test will use, which then queues the result for the after-command. */
gboolean pp_factory_admit (PpFactory *self, PpStore *store, const PpCandidate *unit, GError **error);

/* After a result was stored. Does not block. */
void pp_factory_announce (PpFactory *self);

/* Before a program ends: waits for delivery up to the after-command's deadline, and briefly for forwarding.
 */
void pp_factory_settle (PpFactory *self, GCancellable *cancellable);

/* Does not block, so a window may ask on a timer. */
PpFactoryStatus pp_factory_get_status (PpFactory *self);
void pp_factory_status_clear (PpFactoryStatus *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpFactory, pp_factory_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpFactoryStatus, pp_factory_status_clear)
