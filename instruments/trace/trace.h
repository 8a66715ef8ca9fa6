/* A trace file: all that happened on a bench's links, as lines of text. docs/traces.md gives its layout. */
#pragma once

#include "instruments/links/link.h"

#define PP_TRACE_HEADING "panelproof-trace 1"

typedef struct
{
  PpLinkEventKind kind;
  gint64 time_us;
  int line;
  guint number;      /* a choice, or the PpError of a failure */
  GByteArray *bytes; /* that were sent or received, or a failure's message */
} PpTraceEvent;

typedef struct
{
  char *title; /* of its instrument */
  gboolean polled;
  GArray *events; /* PpTraceEvent */
} PpTraceLink;

typedef struct
{
  char *station_text;        /* NULL if it was made on the virtual bench */
  GArray *clock_readings_us; /* gint64: those of the sequencer */
  GPtrArray *links;          /* PpTraceLink */
} PpTrace;

PpTrace *pp_trace_load (const char *path, GError **error);
void pp_trace_free (PpTrace *self);

/* The word for an event in a file. */
const char *pp_trace_event_name (PpLinkEventKind kind);

/* Appends bytes as printable ASCII that does not end in a space. */
void pp_trace_escape (GString *text, const guint8 *bytes, gsize size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTrace, pp_trace_free)
