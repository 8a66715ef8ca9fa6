#include "ui/setup/welcome.h"

GtkWidget *
pp_welcome_new (PpWorkplace *workplace)
{
  return g_object_new (ADW_TYPE_STATUS_PAGE, "title", _ ("Welcome"), NULL);
}
