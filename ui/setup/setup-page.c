#include "ui/setup/setup-page.h"

GtkWidget *
pp_setup_page_new (PpWorkplace *workplace)
{
  return g_object_new (ADW_TYPE_STATUS_PAGE, "title", _ ("Set-up"), NULL);
}
