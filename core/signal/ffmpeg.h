/* Decoding through the program ffmpeg, for what libsndfile cannot read. It is run and not linked,
 * since its libraries would slow every start. It reads the one local file, and nothing that a
 * playlist names. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* What ffmpeg has said of the file. */
typedef struct
{
  int n_tracks;    /* of sound; the first is read */
  bool ends_early; /* before the file's own index does */
  char coding[32]; /* of that track, or empty */
  char fault[160]; /* its first complaint, or empty */
  bool gave_up;
} MgFfmpegReport;

typedef struct MgFfmpeg MgFfmpeg;

gboolean mg_ffmpeg_is_installed (void);

/* With @on_timeline, silence fills the time for which the file has no sound, as when that of a
 * video starts late. NULL if it cannot be started. */
MgFfmpeg *mg_ffmpeg_start (const char *path, gboolean on_timeline, GError **error);

/* Call this first. FALSE if there is no sound to come. */
gboolean mg_ffmpeg_read_layout (MgFfmpeg *self, int *rate, int *n_channels);

/* Up to @n_frames of interleaved samples. Returns how many; 0 at the end. */
gint64 mg_ffmpeg_read (MgFfmpeg *self, float *frames, gint64 n_frames);

/* From 0 to 1; 0 if the file does not tell its length. */
double mg_ffmpeg_get_progress (MgFfmpeg *self);

/* Once all is read. */
MgFfmpegReport mg_ffmpeg_finish (MgFfmpeg *self);

/* Stops it, if it has not finished. */
void mg_ffmpeg_free (MgFfmpeg *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgFfmpeg, mg_ffmpeg_free)
