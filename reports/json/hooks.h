/* The JSON that the factory's commands read and write. */
#pragma once

#include "core/factory/messages.h"

extern const PpHookCodec pp_json_hook_codec;
