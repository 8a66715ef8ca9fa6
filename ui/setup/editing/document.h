/* A model, plan or station file as it was on the disk. Constant, and shared between threads. All but the
 * getters wait for the disk.
 *
 * A shipped file is never written. The user's version of it goes to the configuration folder, where the
 * catalog looks first. */
#pragma once

#include "core/model/model.h"

typedef enum
{
  PP_DOCUMENT_MODEL,
  PP_DOCUMENT_PLAN,
  PP_DOCUMENT_STATION,
} PpDocumentKind;

typedef struct
{
  PpDocumentKind kind;
  char *name;         /* of a model that cannot be read, its file's */
  char *path;         /* of the user's version */
  char *own_text;     /* NULL if there is none yet */
  char *shipped_text; /* NULL if nothing of this name is shipped */

  /* Of a model; either may be NULL. */
  PpModel *model;     /* as saved */
  PpModel *datasheet; /* the shipped one of this name, or the one that it was copied from */
} PpDocument;

/* `path` is where the catalog found it. A file with mistakes opens too, so that it can be repaired. */
PpDocument *pp_document_open (PpDocumentKind kind, const char *path, GError **error);
PpDocument *pp_document_ref (PpDocument *self);
void pp_document_unref (PpDocument *self);

const char *pp_document_get_text (const PpDocument *self);

/* Logs and saves. A NULL `text` removes the user's version. Refuses if the file has changed since it was
 * opened. */
gboolean pp_document_save (const PpDocument *self, const char *text, const char *who, GError **error);

/* Saves it under another name, and returns the new file's path. */
char *pp_document_copy (const PpDocument *self, const char *name, const char *who, GError **error);

/* Whether a model or plan, and its file, can have this name. */
gboolean pp_document_is_good_name (const char *name);

/* As pp_item_format_limits does; NULL for no item. */
char *pp_document_format_limits (const PpItemSpec *spec);

/* The INI files in the user's folder of models or plans. */
GPtrArray *pp_document_list_own (PpDocumentKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpDocument, pp_document_unref)
