#include "ui/results/results-page.h"

GtkWidget *
pp_results_page_new (PpWorkplace *workplace)
{
  return g_object_new (ADW_TYPE_STATUS_PAGE, "title", _ ("Results"), NULL);
}
