#pragma once

#include <adwaita.h>

AdwApplication *mg_application_new (void);
