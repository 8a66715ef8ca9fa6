/* The sections of the Set-up page. */
#pragma once

#include "ui/setup/engineer/engineer.h"

GtkWidget *pp_models_section_new (PpEngineer *engineer);
GtkWidget *pp_plans_section_new (PpEngineer *engineer);
GtkWidget *pp_station_section_new (PpEngineer *engineer);
GtkWidget *pp_settings_section_new (PpEngineer *engineer);
GtkWidget *pp_live_section_new (PpEngineer *engineer);
GtkWidget *pp_guided_section_new (PpEngineer *engineer);
GtkWidget *pp_log_section_new (PpEngineer *engineer);
