/* The files that go with a resynthesis. */
#pragma once

#include "melody/rhythm.h"
#include "storage/export.h"

/* As mg_export(), for the sound at @path, which has the melody of @targets and has @rhythm. All
 * times are those of that sound. */
gboolean mg_export_resynthesis (const MgState *state, const MgTargets *targets,
                                const MgRhythm *rhythm, MgFormats formats, const char *path,
                                MgWriteMode mode, GError **error);
