/* The waveform; and the intensity over it, unless the spectrogram shows that. */
#include "draw/spectrogram.h"
#include "draw/waveform.h"
#include "timeline/lanes.h"
#include "timeline/tile-cache.h"

typedef struct
{
  MgSound *sound;
  MgExcerpt excerpt;
} Detail;

struct _MgWaveformLane
{
  MgLane parent;

  Detail detail; /* samples around what is in sight, once the peaks are too coarse */
  MgTask *fetching;
  MgTileCache tiles;
};

G_DEFINE_FINAL_TYPE (MgWaveformLane, mg_waveform_lane, MG_TYPE_LANE)

static void
clear_detail (Detail *detail)
{
  g_clear_pointer (&detail->sound, mg_sound_unref);
  g_clear_pointer (&detail->excerpt.samples, g_free);
}

static void
free_detail (gpointer detail)
{
  clear_detail (detail);
  g_free (detail);
}

static gboolean
fetch (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Detail *detail = data;

  detail->excerpt.samples = g_new0 (float, detail->excerpt.length);
  return mg_sound_read (detail->sound, detail->excerpt.start, detail->excerpt.length,
                        detail->excerpt.samples, error);
}

/* A failure to read has been reported already, by the reading of the peaks. */
static void
take_detail (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgWaveformLane *self = owner;
  Detail old = self->detail;

  self->detail = *(Detail *) data;
  *(Detail *) data = old;
  mg_lane_repaint (MG_LANE (self));
}

static void
want_detail (MgWaveformLane *self, MgSound *sound, MgSpan span)
{
  static const MgTaskKind kind = { fetch, take_detail, free_detail };
  const MgExcerpt *held = &self->detail.excerpt;
  gint64 first = mg_sound_index (sound, span.start);
  gint64 length = mg_sound_index (sound, span.end) - first + 64;
  Detail *detail = NULL;

  if (self->detail.sound != sound)
    clear_detail (&self->detail);
  if (self->fetching != NULL
      || (held->samples != NULL && held->start <= first - length / 2
          && held->start + held->length >= first + 3 * length / 2))
    return;
  detail = g_new (Detail, 1);
  *detail = (Detail){ mg_sound_ref (sound),
                      { NULL, first - 2 * length, (int) (5 * length), sound->rate } };
  mg_task_start (&self->fetching, &kind, self, detail);
}

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  MgWaveformLane *self = MG_WAVEFORM_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);
  const MgViewOptions *options = &session->view->options;

  if (mg_waveform_needs_samples (canvas))
    want_detail (self, session->sound, canvas->time.span);
  mg_draw_amplitude_scale (canvas, mg_waveform_get_peaks (session->waveform));
  mg_draw_waveform (canvas, mg_waveform_get_peaks (session->waveform), &self->detail.excerpt,
                    mg_palette_get_version (canvas->palette, &mg_version_recording));
  if (options->intensity && options->spectrogram.band == MG_BAND_NONE)
    {
      int level = mg_spectrogram_level (canvas);
      g_autoptr (GPtrArray) tiles =
          mg_tile_cache_fetch (&self->tiles, options->spectrogram, level, canvas->time.span);

      mg_draw_intensity (canvas, tiles, level);
    }
}

static void
follow_options (GtkWidget *lane, MgView *view)
{
  gtk_widget_set_visible (lane, view->options.waveform);
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_tile_cache_attach (&MG_WAVEFORM_LANE (lane)->tiles, lane);
  mg_listen (session->view, "options-changed", follow_options, lane);
  follow_options (GTK_WIDGET (lane), session->view);
}

static void
dispose (GObject *object)
{
  MgWaveformLane *self = MG_WAVEFORM_LANE (object);

  mg_task_cancel (&self->fetching);
  mg_tile_cache_clear (&self->tiles);
  clear_detail (&self->detail);
  G_OBJECT_CLASS (mg_waveform_lane_parent_class)->dispose (object);
}

static void
mg_waveform_lane_class_init (MgWaveformLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  lane->title = N_ ("Sound");
  lane->height = 28;
  lane->usual_height = 80;
  lane->menu = "sound";
  lane->attach = attach;
  lane->paint = paint;
  lane->overlay = mg_lane_show_boundaries;
}

static void
mg_waveform_lane_init (MgWaveformLane *self)
{
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "text");
}
