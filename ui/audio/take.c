#include "audio/take.h"

#include "audio/microphone.h"
#include "base/error.h"
#include "base/limits.h"
#include "pitch/live.h"
#include "signal/encoder.h"

#include <glib/gstdio.h>
#include <stdatomic.h>

#define POLL_MICROSECONDS 8000
#define BLOCK 65536
#define CLIPPING 0.99

typedef enum
{
  GO_ON,
  KEEP,
  DISCARD
} Wish;

struct MgTake
{
  _Atomic Wish wish;
  GMutex lock;
  MgTakeStatus status;
  char *device;
  char *path;
};

MgTake *
mg_take_new (const char *device)
{
  MgTake *take = g_new0 (MgTake, 1);

  take->device = g_strdup (device);
  g_mutex_init (&take->lock);
  return take;
}

void
mg_take_free (MgTake *take)
{
  g_clear_pointer (&take->status.track, mg_track_unref);
  g_mutex_clear (&take->lock);
  g_free (take->device);
  g_free (take->path);
  g_free (take);
}

static char *
choose_path (const char *folder)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *stamp = g_date_time_format (now, "%Y-%m-%d-%H%M%S");

  for (int number = 1;; number++)
    {
      g_autofree char *name =
          g_strdup_printf (number > 1 ? "take-%s-%d.wav" : "take-%s.wav", stamp, number);
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (!g_file_test (path, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&path);
    }
}

static void
publish (MgTake *take, const MgLive *live, const MgMicrophone *microphone, const float *samples,
         int length)
{
  MgTrack *track = mg_live_track (live);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&take->lock);
  MgTakeStatus *status = &take->status;

  g_clear_pointer (&status->track, mg_track_unref);
  status->track = track;
  status->seconds += (double) length / mg_microphone_get_rate (microphone);
  status->n_overflows = mg_microphone_count_overflows (microphone);
  status->device = *mg_microphone_get_device (microphone);
  status->peak = 0;
  for (int i = 0; i < length; i++)
    status->peak = MAX (status->peak, fabsf (samples[i]));
  if (status->peak >= CLIPPING)
    status->clipped_at = status->seconds;
}

static gboolean
record_until_stopped (MgTake *take, MgMicrophone *microphone, MgEncoder *encoder, GError **error)
{
  int rate = mg_microphone_get_rate (microphone);
  g_autoptr (MgLive) live = mg_live_new (rate);
  g_autofree float *samples = g_new (float, BLOCK);

  for (gboolean last = FALSE; !last; g_usleep (POLL_MICROSECONDS))
    {
      int length = 0;

      /* It stops by itself before the file is too long for WAV, or for Melograph. */
      last = take->wish != GO_ON || take->status.seconds * rate > G_MAXINT32 - 4.0 * BLOCK
             || take->status.seconds > MG_MAX_SECONDS - 60;
      length = mg_microphone_read (microphone, samples, BLOCK);
      if (length < 0)
        {
          g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CLOSED,
                               _ ("The microphone has gone."));
          return FALSE;
        }
      last &= length < BLOCK;
      if (length == 0)
        continue;
      if (!mg_encoder_append (encoder, samples, length, error))
        return FALSE;
      mg_live_append (live, samples, length);
      publish (take, live, microphone, samples, length);
    }
  return TRUE;
}

gboolean
mg_take_run (MgTake *take, const char *folder, GError **error)
{
  g_autofree char *path = choose_path (folder);
  g_autoptr (MgMicrophone) microphone = mg_microphone_open (take->device, error);
  g_autoptr (MgEncoder) encoder =
      microphone != NULL
          ? mg_encoder_begin (path, mg_microphone_get_rate (microphone), 16, MG_WRITE_LIVE, error)
          : NULL;
  g_autoptr (GError) interruption = NULL;

  if (encoder == NULL)
    return FALSE;
  record_until_stopped (take, microphone, encoder, &interruption);
  mg_encoder_commit (encoder, interruption == NULL ? &interruption : NULL);
  g_clear_pointer (&encoder, mg_encoder_free);
  if (take->wish == DISCARD || take->status.seconds == 0)
    (void) g_remove (path);
  else
    take->path = g_steal_pointer (&path);
  return mg_hand_over (&interruption, error);
}

void
mg_take_stop (MgTake *take, gboolean keep)
{
  Wish going = GO_ON;

  atomic_compare_exchange_strong (&take->wish, &going, keep ? KEEP : DISCARD);
}

MgTakeStatus
mg_take_poll (MgTake *take)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&take->lock);

  if (take->status.track != NULL)
    mg_track_ref (take->status.track);
  return take->status;
}

const char *
mg_take_get_path (const MgTake *take)
{
  return take->path;
}
