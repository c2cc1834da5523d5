/* From a recording and a prosody to samples, by PSOLA. */
#pragma once

#include "base/output.h"
#include "playback/prosody.h"
#include "signal/sound.h"

/* Of full scale. A resynthesis can peak higher than its recording, and is then brought down to
 * this. */
#define MG_HIGHEST_PEAK 0.99F

/* For one thread at a time. */
typedef struct MgRenderer MgRenderer;

/* Takes references of its own. */
MgRenderer *mg_renderer_new (MgSound *sound, const MgProsody *prosody);
void mg_renderer_free (MgRenderer *renderer);

/* Before it is first read: its melody is hummed, without the words. */
void mg_renderer_hum (MgRenderer *renderer);

/* As mg_sound_read(): in the recording's own time, whatever the rhythm. */
gboolean mg_renderer_read (MgRenderer *renderer, gint64 start, gint64 length, float *samples,
                           GError **error);

/* All of @span, in the prosody's rhythm. Free its samples; they are NULL on error. */
MgExcerpt mg_renderer_render (MgRenderer *renderer, MgSpan span, GError **error);

/* Fails if @path is the file of @sound. */
gboolean mg_check_not_recording (const MgSound *sound, const char *path, GError **error);

/* Writes the same, at the sound's own rate. It will not write over the recording itself. A sound
 * that would clip is made quieter, and then @warning, which may be NULL, is added to.
 */
gboolean mg_renderer_write (MgRenderer *renderer, MgSpan span, const char *path, MgWriteMode mode,
                            char **warning, const MgJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgRenderer, mg_renderer_free)
