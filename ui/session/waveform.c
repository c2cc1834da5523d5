#include "session/waveform.h"

#include "base/signals.h"
#include "base/task.h"

#define PEAKS_MILLISECONDS 80

struct _MgWaveform
{
  GObject parent;

  MgPeaks *peaks;
  MgTask *task;
  guint timer;
};

G_DEFINE_FINAL_TYPE (MgWaveform, mg_waveform, G_TYPE_OBJECT)

typedef struct
{
  MgSound *sound;
  MgPeaks *peaks;
} PeakReading;

static gboolean
read_peaks (gpointer data, const MgJob *job, GError **error)
{
  PeakReading *reading = data;

  return mg_peaks_fill (reading->peaks, reading->sound, job, error);
}

static gboolean
show_more_peaks (gpointer self)
{
  g_signal_emit_by_name (self, "grew");
  return G_SOURCE_CONTINUE;
}

static void
finish_peaks (gpointer owner, G_GNUC_UNUSED gpointer data, const GError *error)
{
  MgWaveform *self = owner;

  g_clear_handle_id (&self->timer, g_source_remove);
  show_more_peaks (self);
  if (error != NULL)
    g_signal_emit_by_name (self, "failed", error->message);
}

static void
free_peak_reading (gpointer data)
{
  PeakReading *reading = data;

  mg_sound_unref (reading->sound);
  mg_peaks_unref (reading->peaks);
  g_free (reading);
}

static void
clear (MgWaveform *self)
{
  mg_task_cancel (&self->task);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->peaks, mg_peaks_unref);
}

void
mg_waveform_read (MgWaveform *self, MgSound *sound)
{
  static const MgTaskKind kind = { read_peaks, finish_peaks, free_peak_reading };
  PeakReading *reading = g_new (PeakReading, 1);

  *reading = (PeakReading){ mg_sound_ref (sound), mg_peaks_new (sound) };
  clear (self);
  self->peaks = mg_peaks_ref (reading->peaks);
  self->timer = g_timeout_add (PEAKS_MILLISECONDS, show_more_peaks, self);
  mg_task_start (&self->task, &kind, self, reading);
}

MgPeaks *
mg_waveform_get_peaks (MgWaveform *self)
{
  return self->peaks;
}

gboolean
mg_waveform_is_reading (MgWaveform *self)
{
  return self->task != NULL;
}

static void
dispose (GObject *object)
{
  clear (MG_WAVEFORM (object));
  G_OBJECT_CLASS (mg_waveform_parent_class)->dispose (object);
}

static void
mg_waveform_class_init (MgWaveformClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  mg_signal_new (class, "grew", G_TYPE_NONE);
  mg_signal_new (class, "failed", G_TYPE_STRING);
}

static void
mg_waveform_init (G_GNUC_UNUSED MgWaveform *self)
{
}

MgWaveform *
mg_waveform_new (void)
{
  return g_object_new (MG_TYPE_WAVEFORM, NULL);
}
