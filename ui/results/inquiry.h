/* What all views of the Results page look at: a database, the filters and an item.
 *
 * Signals:
 *   changed ()            the database, its content or the filters
 *   show-unit (gint64)    a view asks for that stored result to be shown
 *   show-item ()          and for the chosen item's control chart */
#pragma once

#include "core/store/query.h"
#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_INQUIRY (pp_inquiry_get_type ())
G_DECLARE_FINAL_TYPE (PpInquiry, pp_inquiry, PP, INQUIRY, GObject)

PpInquiry *pp_inquiry_new (PpWorkplace *workplace);
PpWorkplace *pp_inquiry_get_workplace (PpInquiry *self);

/* For pp_store_open. */
const char *pp_inquiry_get_location (PpInquiry *self);

/* It stays with the station's own database while the settings name no central one. */
void pp_inquiry_use_central (PpInquiry *self, gboolean central);

/* Valid until it is set again. Setting takes a copy, so the new filter may borrow from the old. */
const PpFilter *pp_inquiry_get_filter (PpInquiry *self);
void pp_inquiry_set_filter (PpInquiry *self, const PpFilter *filter);
gboolean pp_inquiry_is_filtered (PpInquiry *self);

/* An item's id, or NULL. */
const char *pp_inquiry_get_item (PpInquiry *self);
void pp_inquiry_set_item (PpInquiry *self, const char *id);

void pp_inquiry_refresh (PpInquiry *self);

/* Calls `reload` with the view when it is first seen, and after each change as soon as it is seen. */
void pp_inquiry_follow (PpInquiry *self, gpointer view, GCallback reload);

/* Where long work shows its progress. */
GtkWidget *pp_inquiry_get_activity (PpInquiry *self);

/* Cancelled when the window closes. */
GCancellable *pp_inquiry_get_closing (PpInquiry *self);
