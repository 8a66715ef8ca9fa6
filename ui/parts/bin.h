/* A widget class that is private to its file, and has neither signals nor properties. */
#pragma once

#include "ui/toolkit.h"

/* Defines the type for `Name`, a struct that begins with an AdwBin. `clear` frees its other members. */
#define PP_DEFINE_BIN(Name, prefix, clear)                                                                   \
  typedef AdwBinClass Name##Class;                                                                           \
  static GType prefix##_get_type (void);                                                                     \
  G_DEFINE_FINAL_TYPE (Name, prefix, ADW_TYPE_BIN)                                                           \
                                                                                                             \
  static void prefix##_finalize (GObject *object)                                                            \
  {                                                                                                          \
    clear ((Name *) object);                                                                                 \
    G_OBJECT_CLASS (prefix##_parent_class)->finalize (object);                                               \
  }                                                                                                          \
                                                                                                             \
  static void prefix##_class_init (Name##Class *class)                                                       \
  {                                                                                                          \
    G_OBJECT_CLASS (class)->finalize = prefix##_finalize;                                                    \
  }                                                                                                          \
                                                                                                             \
  static void prefix##_init (Name *self) /* NOLINT(bugprone-macro-parentheses) */ {}
