/* Runs panelproof-cli as a user would, with its XDG folders in the scratch folder. */
#pragma once

#include "tests/support/check.h"

#include <json-glib/json-glib.h>

typedef struct
{
  int status; /* 128 and the signal, if one killed it */
  char *out;
  char *err;
  JsonNode *root;   /* NULL unless standard output is JSON */
  JsonObject *json; /* of `root` */
} Outcome;

#define ARGUMENTS(...) ((const char *const[]){ __VA_ARGS__, NULL })
#define run_cli(...) finish_cli (start_cli (ARGUMENTS (__VA_ARGS__)), "")

GSubprocess *start_cli (const char *const *arguments);

/* Gives it `input` and waits for its end. Takes the process. */
Outcome *finish_cli (GSubprocess *process, const char *input);
void outcome_free (Outcome *self);

/* Reads the process's standard error until a line holds `text`. */
void await_stderr (GSubprocess *process, const char *text);

/* Runs the command `bench`, and returns once it serves and has written the station file. */
#define serve_bench(station, ...)                                                                            \
  await_serving (start_cli (ARGUMENTS ("bench", "--station-out", station, __VA_ARGS__)))
GSubprocess *await_serving (GSubprocess *bench);

/* Takes the process. */
void stop_bench (GSubprocess *bench);

/* The entry of an object's `items` with that id. */
JsonObject *json_item (JsonObject *object, const char *id);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Outcome, outcome_free)
