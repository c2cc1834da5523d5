/* What the sounds of one stimulus are made from, and the making of each. For one thread at a time.
 */
#pragma once

#include "listening/design.h"
#include "signal/sound.h"

typedef struct MgMaterial MgMaterial;

/* Reads and analyses the recording, if a condition needs that. @design must outlive the result. */
MgMaterial *mg_material_open (const MgDesign *design, guint stimulus, GError **error);
void mg_material_free (MgMaterial *material);

/* When its files were last changed, as by mg_path_get_modified(). */
gint64 mg_material_get_modified (const MgDesign *design, guint index);

/* Faded in and out. @seed is for a random coding. Free the samples; they are NULL on error. */
MgExcerpt mg_material_render (const MgMaterial *material, const MgCondition *condition,
                              guint32 seed, GError **error);

/* For a catch trial. All have the same length. Free the samples. */
MgExcerpt mg_material_render_beeps (guint count);

/* The ids of the conditions that the sounds in @folder would make, in order. Free the list. */
GStrv mg_material_list_folder (const char *folder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgMaterial, mg_material_free)
