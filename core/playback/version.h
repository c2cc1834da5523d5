/* The versions of a recording that can be heard. All but the first are PSOLA resyntheses, so that
 * they differ in melody alone. */
#pragma once

#include "base/output.h"
#include "document/state.h"

typedef enum
{
  MG_VERSION_RECORDING,
  MG_VERSION_ORIGINAL,
  MG_VERSION_MOMEL,
  MG_VERSION_INTSINT,
  MG_VERSION_SYLLABLES,
  MG_VERSION_TUNE, /* the one that is being tried */
} MgVersion;

#define MG_N_VERSIONS 6

/* Of full scale. A resynthesis can peak higher than its recording, and is then brought down to
 * this. */
#define MG_HIGHEST_PEAK 0.99F

/* As in flags and actions. */
const char *mg_version_id (MgVersion version);
gboolean mg_version_parse (const char *id, MgVersion *version);

/* Translated. */
const char *mg_version_name (MgVersion version);

/* The curve of a version from Momel on, valid as long as @state. Its targets are NULL if @state has
 * no such version. */
MgSpline mg_version_spline (const MgState *state, MgVersion version);

/* For one thread at a time. What a state lacks is left as it was recorded. */
typedef struct MgRenderer MgRenderer;

MgRenderer *mg_renderer_new (MgSound *sound, const MgState *state, MgVersion version);
void mg_renderer_free (MgRenderer *renderer);

/* Before it is first read: its melody is hummed, without the words. */
void mg_renderer_hum (MgRenderer *renderer);

/* The pitch that is heard at @time; 0 where the sound is unvoiced. */
double mg_renderer_get_pitch (const MgRenderer *renderer, double time);

/* As mg_sound_read(). */
gboolean mg_renderer_read (MgRenderer *renderer, gint64 start, gint64 length, float *samples,
                           GError **error);

/* Fails if @path is the file of @sound. */
gboolean mg_check_not_recording (const MgSound *sound, const char *path, GError **error);

/* Writes @span at the sound's own rate. It will not write over the recording itself. A sound that
 * would clip is made quieter, and then @warning, which may be NULL, receives a text to free. */
gboolean mg_renderer_write (MgRenderer *renderer, MgSpan span, const char *path, MgWriteMode mode,
                            char **warning, const MgJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgRenderer, mg_renderer_free)
