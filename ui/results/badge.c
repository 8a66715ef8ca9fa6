#include "ui/results/badge.h"

#include "reports/wording.h"

void
pp_badge_show (GtkWidget *label, PpVerdict verdict)
{
  gtk_label_set_text (GTK_LABEL (label), pp_wording_verdict (verdict));
  gtk_widget_set_css_classes (label, (const char *[]){ "badge", pp_wording_verdict_style (verdict), NULL });
}
