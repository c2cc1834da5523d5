#include "audio/player.h"

#include "audio/feeder.h"
#include "base/signals.h"

#define POLL_MILLISECONDS 16

struct _MgPlayer
{
  GObject parent;

  MgFeeder *feeder;
  guint serial;
  guint poll_source; /* not 0 while playing */
  MgPlayOptions options;
  MgAudioDevice device; /* that was last played on */
  guint n_underruns;
  gconstpointer sound; /* that was last asked for */
  MgProgramme asked;
  MgPlace place;
};

G_DEFINE_FINAL_TYPE (MgPlayer, mg_player, G_TYPE_OBJECT)

enum
{
  CHANGED,
  MOVED,
  FAILED,
  DEVICE_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
become_silent (MgPlayer *self)
{
  g_clear_handle_id (&self->poll_source, g_source_remove);
  self->place.version = self->asked.in_turn || self->asked.version == MG_VERSION_TUNE
                            ? MG_VERSION_MOMEL
                            : self->asked.version;
  g_signal_emit (self, signals[CHANGED], 0);
  g_signal_emit (self, signals[MOVED], 0);
}

static gboolean
poll_feeder (gpointer data)
{
  MgPlayer *self = data;
  g_autoptr (GError) error = NULL;
  MgFeederStatus status = mg_feeder_poll (self->feeder, &error);
  MgVersion before = self->place.version;

  self->n_underruns = status.n_underruns;
  if (status.device.name != self->device.name
      || status.device.is_substitute != self->device.is_substitute)
    {
      self->device = status.device;
      g_signal_emit (self, signals[DEVICE_CHANGED], 0);
    }
  if (status.finished == self->serial)
    become_silent (self);
  else if (status.heard.serial == self->serial)
    {
      self->place = status.heard.place;
      if (self->place.version != before)
        g_signal_emit (self, signals[CHANGED], 0);
      g_signal_emit (self, signals[MOVED], 0);
    }
  if (error != NULL)
    g_signal_emit (self, signals[FAILED], 0, error->message);
  return G_SOURCE_CONTINUE;
}

static void
start (MgPlayer *self, MgSound *sound, const MgState *state, MgProgramme programme)
{
  gboolean may_switch = mg_player_is_playing (self) && !programme.in_turn && sound == self->sound;

  mg_feeder_play (self->feeder, sound, state, programme, may_switch, ++self->serial);
  self->asked = programme;
  self->sound = sound;
  self->place =
      (MgPlace){ may_switch ? self->place.time : programme.span.start, programme.version };
  if (self->poll_source == 0)
    self->poll_source = g_timeout_add (POLL_MILLISECONDS, poll_feeder, self);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
mg_player_play (MgPlayer *self, MgSound *sound, const MgState *state, MgSpan span,
                MgVersion version)
{
  start (self, sound, state, (MgProgramme){ span, version, false, self->options });
}

void
mg_player_compare (MgPlayer *self, MgSound *sound, const MgState *state, MgSpan span)
{
  start (self, sound, state, (MgProgramme){ span, MG_VERSION_ORIGINAL, true, self->options });
}

void
mg_player_stop (MgPlayer *self)
{
  if (mg_player_is_playing (self))
    {
      mg_feeder_stop (self->feeder);
      become_silent (self);
    }
}

void
mg_player_set_state (MgPlayer *self, const MgSound *sound, const MgState *state)
{
  if (!mg_player_is_playing (self) || sound == self->sound)
    mg_feeder_set_state (self->feeder, state);
}

void
mg_player_set_options (MgPlayer *self, MgPlayOptions options)
{
  self->options = options;
  mg_feeder_set_options (self->feeder, options);
}

void
mg_player_set_device (MgPlayer *self, const char *name)
{
  mg_feeder_set_device (self->feeder, name);
}

const MgAudioDevice *
mg_player_get_device (MgPlayer *self)
{
  return &self->device;
}

guint
mg_player_count_underruns (MgPlayer *self)
{
  return self->n_underruns;
}

gboolean
mg_player_is_playing (MgPlayer *self)
{
  return self->poll_source != 0;
}

gboolean
mg_player_is_in (MgPlayer *self, const MgSound *sound)
{
  return mg_player_is_playing (self) && sound == self->sound;
}

MgPlace
mg_player_get_place (MgPlayer *self)
{
  return self->place;
}

gint64
mg_player_get_delivery (MgPlayer *self)
{
  return mg_feeder_poll (self->feeder, NULL).delivery;
}

static void
finalize (GObject *object)
{
  MgPlayer *self = MG_PLAYER (object);

  g_clear_handle_id (&self->poll_source, g_source_remove);
  mg_feeder_free (self->feeder);
  G_OBJECT_CLASS (mg_player_parent_class)->finalize (object);
}

static void
mg_player_class_init (MgPlayerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  signals[CHANGED] = mg_signal_new (class, "changed", G_TYPE_NONE);
  signals[MOVED] = mg_signal_new (class, "moved", G_TYPE_NONE);
  signals[FAILED] = mg_signal_new (class, "failed", G_TYPE_STRING);
  signals[DEVICE_CHANGED] = mg_signal_new (class, "device-changed", G_TYPE_NONE);
}

static void
mg_player_init (MgPlayer *self)
{
  self->feeder = mg_feeder_new ();
  self->place.version = MG_VERSION_MOMEL;
}

MgPlayer *
mg_player_new (void)
{
  return g_object_new (MG_TYPE_PLAYER, NULL);
}
