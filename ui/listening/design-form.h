/* The task of a design and its plain members, as groups of rows. */
#pragma once

#include "listening/design.h"

#include <adwaita.h>

#define MG_TYPE_DESIGN_FORM (mg_design_form_get_type ())
G_DECLARE_FINAL_TYPE (MgDesignForm, mg_design_form, MG, DESIGN_FORM, GObject)

/* Adds its groups to @page. Unref the result. */
MgDesignForm *mg_design_form_new (AdwPreferencesPage *page);
void mg_design_form_show (MgDesignForm *self, const MgDesign *design);
void mg_design_form_read (MgDesignForm *self, MgDesign *design);
