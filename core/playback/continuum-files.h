/* A continuum as a folder of sounds, with a table that says what each is. */
#pragma once

#include "melody/continuum.h"
#include "playback/renderer.h"
#include "storage/source.h"

#define MG_CONTINUUM_TABLE "continuum.csv"

/* Of what lies in @span. @source must be analysed, and have its sound. All the files are checked
 * before any is written. */
gboolean mg_continuum_write (const MgContinuum *continuum, const MgSource *source, MgSpan span,
                             const char *folder, MgWriteMode mode, char **warning, const MgJob *job,
                             GError **error);
