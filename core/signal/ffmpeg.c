#include "signal/ffmpeg.h"

#include "base/error.h"
#include "base/path.h"

#include <string.h>

/* The containers of recordings. None of these leads to another file. */
#define CONTAINERS                                                                                 \
  "aac,ac3,act,aiff,amr,amrnb,amrwb,ape,asf,au,avi,caf,dss,dts,dv,eac3,flac,flv,loas,matroska,"    \
  "mov,mp3,mpeg,mpegts,mxf,nistsphere,ogg,oma,qcp,rm,shn,tta,voc,w64,wav,wv"

/* Smaller steps than 0.1 s in the time stamps are the codec's own delay, and no gap. */
#define FILL_GAPS "aresample=min_comp=0.1:min_hard_comp=0.1:first_pts=0"

/* The sound comes as a Sun audio file, which has the simplest header. It is big-endian. */
typedef struct
{
  char magic[4];
  guint32 offset;
  guint32 size;
  guint32 coding;
  guint32 rate;
  guint32 n_channels;
} SunHeader;

struct MgFfmpeg
{
  GSubprocess *process;
  GThread *log_reader;
  int rate;
  int n_channels;
  gint64 n_frames;

  /* These are the log reader's until it has ended; but the first is atomic. */
  int seconds;
  bool past_input;
  MgFfmpegReport report;
};

gboolean
mg_ffmpeg_is_installed (void)
{
  g_autofree char *program = g_find_program_in_path ("ffmpeg");

  return program != NULL;
}

/* The first group of @pattern, or NULL. */
static char *
find (const char *line, const char *pattern)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (regex, line, 0, &match) ? g_match_info_fetch (match, 1) : NULL;
}

static int
read_clock (const char *text)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", -1);
  int seconds = 0;

  for (char **part = parts; *part != NULL; part++)
    seconds = 60 * seconds + (int) g_ascii_strtoll (*part, NULL, 10);
  return seconds;
}

static void
take_line (MgFfmpeg *self, const char *line)
{
  MgFfmpegReport *report = &self->report;
  g_autofree char *duration = find (line, "^\\[info] +Duration: (\\d\\d:\\d\\d:\\d\\d)");
  g_autofree char *coding = find (line, "^\\[info] +Stream #0:.*?: Audio: (\\w+)");
  g_autofree char *fault = find (line, "\\[(?:error|fatal)] (?:file:.*: )?(.*?)[.!]?\\s*$");

  self->past_input |= strstr (line, "] Stream mapping:") != NULL;
  if (duration != NULL)
    g_atomic_int_set (&self->seconds, read_clock (duration));
  if (coding != NULL && !self->past_input && report->n_tracks++ == 0)
    g_strlcpy (report->coding, coding, sizeof report->coding);
  if (fault != NULL && *report->fault == '\0')
    g_strlcpy (report->fault, fault, sizeof report->fault);
  if (fault != NULL && (strstr (fault, "partial file") || strstr (fault, "ended prematurely")))
    report->ends_early = true;
}

/* On a thread of its own, or ffmpeg would wait for us to read this while we wait for its sound. */
static gpointer
read_log (gpointer data)
{
  MgFfmpeg *self = data;
  g_autoptr (GDataInputStream) log =
      g_data_input_stream_new (g_subprocess_get_stderr_pipe (self->process));
  char *bytes = NULL;

  while ((bytes = g_data_input_stream_read_line (log, NULL, NULL, NULL)) != NULL)
    {
      g_autofree char *line = g_utf8_make_valid (bytes, -1);

      take_line (self, line);
      g_free (bytes);
    }
  return NULL;
}

MgFfmpeg *
mg_ffmpeg_start (const char *path, gboolean on_timeline, GError **error)
{
  g_autofree char *absolute = mg_path_absolute (path);
  g_autofree char *input = g_strconcat ("file:", absolute, NULL);
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autoptr (GError) cause = NULL;
  GSubprocess *process = NULL;
  MgFfmpeg *self = NULL;

  g_subprocess_launcher_setenv (launcher, "AV_LOG_FORCE_NOCOLOR", "1", TRUE);
  /* clang-format off */
  process = g_subprocess_launcher_spawn (
      launcher, &cause, "ffmpeg", "-nostdin", "-nostats", "-hide_banner", "-loglevel", "level+info",
      "-protocol_whitelist", "file", "-format_whitelist", CONTAINERS, "-i", input,
      "-map", "0:a:0", "-map_metadata", "-1", "-filter:a", on_timeline ? FILL_GAPS : "anull",
      "-codec:a", "pcm_f32be", "-f", "au", "pipe:1", NULL);
  /* clang-format on */
  if (process == NULL)
    {
      mg_set_file_error (error, MG_ERROR_UNREADABLE, path, 0, "%s", cause->message);
      return NULL;
    }
  self = g_new0 (MgFfmpeg, 1);
  self->process = process;
  self->log_reader = g_thread_new ("ffmpeg", read_log, self);
  return self;
}

static gsize
read_bytes (MgFfmpeg *self, gpointer bytes, gsize size)
{
  gsize n_read = 0;

  g_input_stream_read_all (g_subprocess_get_stdout_pipe (self->process), bytes, size, &n_read, NULL,
                           NULL);
  return n_read;
}

gboolean
mg_ffmpeg_read_layout (MgFfmpeg *self, int *rate, int *n_channels)
{
  SunHeader header;
  char note = 0;

  if (read_bytes (self, &header, sizeof header) < sizeof header
      || memcmp (header.magic, ".snd", sizeof header.magic) != 0)
    return FALSE;
  for (gsize at = sizeof header; at < GUINT32_FROM_BE (header.offset); at++)
    if (read_bytes (self, &note, 1) == 0)
      return FALSE;
  *rate = self->rate = (int) GUINT32_FROM_BE (header.rate);
  *n_channels = self->n_channels = (int) GUINT32_FROM_BE (header.n_channels);
  return self->rate > 0 && self->n_channels > 0;
}

gint64
mg_ffmpeg_read (MgFfmpeg *self, float *frames, gint64 n_frames)
{
  gsize frame_size = sizeof *frames * (gsize) self->n_channels;
  gsize n_read = read_bytes (self, frames, frame_size * (gsize) n_frames) / frame_size;

  for (gsize i = 0; i < n_read * (gsize) self->n_channels; i++)
    {
      guint32 bits = 0;

      memcpy (&bits, &frames[i], sizeof bits);
      bits = GUINT32_FROM_BE (bits);
      memcpy (&frames[i], &bits, sizeof bits);
    }
  self->n_frames += (gint64) n_read;
  return (gint64) n_read;
}

double
mg_ffmpeg_get_progress (MgFfmpeg *self)
{
  int seconds = g_atomic_int_get (&self->seconds);

  return seconds > 0 ? MIN (1, (double) self->n_frames / self->rate / seconds) : 0;
}

MgFfmpegReport
mg_ffmpeg_finish (MgFfmpeg *self)
{
  g_input_stream_close (g_subprocess_get_stdout_pipe (self->process), NULL, NULL);
  g_thread_join (g_steal_pointer (&self->log_reader));
  self->report.gave_up = !g_subprocess_wait_check (self->process, NULL, NULL);
  return self->report;
}

void
mg_ffmpeg_free (MgFfmpeg *self)
{
  if (self->log_reader != NULL)
    {
      g_subprocess_force_exit (self->process);
      mg_ffmpeg_finish (self);
    }
  g_object_unref (self->process);
  g_free (self);
}
