/* A paragraph for the methods of a paper: the version, the settings, how much was corrected, and
 * whom to cite. It is in English whatever the user's language. */
#pragma once

#include "document/state.h"

typedef struct MgMethods MgMethods;

MgMethods *mg_methods_new (void);
void mg_methods_free (MgMethods *self);

/* One recording, which must have its targets. */
void mg_methods_add (MgMethods *self, const MgState *state);

/* At least one must have been added. Free the result. */
char *mg_methods_format (const MgMethods *self);

/* The paragraph for one recording, and then what identifies its sound. Free the result. */
char *mg_methods_describe_export (const MgState *state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgMethods, mg_methods_free)
