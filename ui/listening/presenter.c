#include "listening/presenter.h"

#include "audio/player.h"
#include "base/signals.h"

#define GAP_MILLISECONDS 500

struct _MgPresenter
{
  GObject parent;

  MgPlayer *player;
  GPtrArray *sounds; /* NULL when idle */
  guint next;
  guint gap_source;

  const char *first_device; /* interned */
  guint n_earlier_underruns;
  bool other_device;
};

G_DEFINE_FINAL_TYPE (MgPresenter, mg_presenter, G_TYPE_OBJECT)

static void
go_on (gpointer data)
{
  MgPresenter *self = data;
  MgSound *sound = NULL;

  self->gap_source = 0;
  if (self->next == self->sounds->len)
    {
      mg_presenter_stop (self);
      g_signal_emit_by_name (self, "finished");
      return;
    }
  sound = self->sounds->pdata[self->next++];
  mg_player_play (self->player, sound, &(MgProsody){ 0 }, (MgSpan){ 0, sound->duration },
                  &mg_version_recording);
}

/* A failure is reported just after the silence that it causes, so even the end waits a turn. */
static void
follow_player (MgPresenter *self)
{
  if (self->sounds != NULL && self->gap_source == 0 && !mg_player_is_playing (self->player))
    self->gap_source =
        g_timeout_add_once (self->next < self->sounds->len ? GAP_MILLISECONDS : 0, go_on, self);
  g_signal_emit_by_name (self, "moved");
}

static gboolean
is_on_other_device (MgPresenter *self)
{
  const MgAudioDevice *device = mg_player_get_device (self->player);

  return device->is_substitute || device->name != self->first_device;
}

static void
follow_device (MgPresenter *self)
{
  if (self->first_device == NULL)
    self->first_device = mg_player_get_device (self->player)->name;
  if (!is_on_other_device (self))
    return;
  self->other_device = true;
  g_signal_emit_by_name (self, "device-changed");
}

void
mg_presenter_forget_faults (MgPresenter *self)
{
  self->n_earlier_underruns = mg_player_count_underruns (self->player);
  self->other_device = false;
}

MgPlayingFaults
mg_presenter_get_faults (MgPresenter *self)
{
  return (MgPlayingFaults){ mg_player_count_underruns (self->player) > self->n_earlier_underruns,
                            self->other_device || is_on_other_device (self) };
}

static void
fail (MgPresenter *self, const char *message)
{
  mg_presenter_stop (self);
  g_signal_emit_by_name (self, "failed", message);
}

void
mg_presenter_play (MgPresenter *self, GPtrArray *sounds)
{
  mg_presenter_stop (self);
  self->sounds = g_ptr_array_ref (sounds);
  self->next = 0;
  follow_player (self);
}

void
mg_presenter_stop (MgPresenter *self)
{
  g_clear_handle_id (&self->gap_source, g_source_remove);
  g_clear_pointer (&self->sounds, g_ptr_array_unref);
  mg_player_stop (self->player);
}

gboolean
mg_presenter_is_busy (MgPresenter *self)
{
  return self->sounds != NULL;
}

int
mg_presenter_get_place (MgPresenter *self, double *fraction)
{
  if (self->sounds == NULL || !mg_player_is_playing (self->player))
    return -1;
  *fraction = mg_player_get_time (self->player)
              / ((MgSound *) self->sounds->pdata[self->next - 1])->duration;
  return (int) self->next - 1;
}

static void
finalize (GObject *object)
{
  mg_presenter_stop (MG_PRESENTER (object));
  g_object_unref (MG_PRESENTER (object)->player);
  G_OBJECT_CLASS (mg_presenter_parent_class)->finalize (object);
}

static void
mg_presenter_class_init (MgPresenterClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_signal_new (class, "moved", G_TYPE_NONE);
  mg_signal_new (class, "finished", G_TYPE_NONE);
  mg_signal_new (class, "device-changed", G_TYPE_NONE);
  mg_signal_new (class, "failed", G_TYPE_STRING);
}

static void
mg_presenter_init (MgPresenter *self)
{
  self->player = mg_player_new ();
  mg_listen (self->player, "notify::playing", follow_player, self);
  mg_listen (self->player, "notify::time", follow_player, self);
  mg_listen (self->player, "notify::device", follow_device, self);
  mg_listen (self->player, "failed", fail, self);
}

MgPresenter *
mg_presenter_new (const char *device)
{
  MgPresenter *self = g_object_new (MG_TYPE_PRESENTER, NULL);

  mg_player_set_device (self->player, device);
  return self;
}
