#include "audio/player.h"

#include "audio/feeder.h"
#include "base/properties.h"
#include "base/signals.h"

#define POLL_MILLISECONDS 16

struct _MgPlayer
{
  GObject parent;

  MgFeeder *feeder;
  guint serial;
  guint poll_source;
  bool playing;
  const MgVersion *heard; /* NULL in silence */
  MgPlayOptions options;
  MgAudioDevice device; /* that was last played on */
  guint n_underruns;
  gconstpointer sound; /* that was last asked for */
  GPtrArray *versions; /* of the turns that were last asked for */
  GPtrArray *turns;    /* of MgProsody */
  bool slow;
  MgPlace place;
};

G_DEFINE_FINAL_TYPE (MgPlayer, mg_player, G_TYPE_OBJECT)

/* Brings the properties up to date with the last request, and with the place that it has reached.
 */
static void
show_status (MgPlayer *self)
{
  bool was_playing = self->playing;
  const MgVersion *before = self->heard;

  self->playing = self->poll_source != 0;
  self->heard = self->playing ? self->versions->pdata[self->place.turn] : NULL;
  if (self->heard != before)
    g_object_notify (G_OBJECT (self), "version");
  if (self->playing != was_playing)
    g_object_notify (G_OBJECT (self), "playing");
}

static void
become_silent (MgPlayer *self)
{
  g_clear_handle_id (&self->poll_source, g_source_remove);
  show_status (self);
}

static gboolean
poll_feeder (gpointer data)
{
  MgPlayer *self = data;
  g_autoptr (GError) error = NULL;
  MgFeederStatus status = mg_feeder_poll (self->feeder, &error);

  self->n_underruns = status.n_underruns;
  if (status.device.name != self->device.name
      || status.device.is_substitute != self->device.is_substitute)
    {
      self->device = status.device;
      g_object_notify (G_OBJECT (self), "device");
    }
  if (status.finished == self->serial)
    become_silent (self);
  else if (status.heard.serial == self->serial)
    {
      self->place = status.heard.place;
      show_status (self);
      g_object_notify (G_OBJECT (self), "time");
    }
  if (error != NULL)
    g_signal_emit_by_name (self, "failed", error->message);
  return G_SOURCE_CONTINUE;
}

static GPtrArray *
new_turns (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) mg_prosody_unref);
}

static void
add_turn (MgPlayer *self, GPtrArray *turns, const MgProsody *prosody)
{
  MgProsody timed = *prosody;

  timed.slow = self->slow;
  g_ptr_array_add (turns, mg_prosody_new (timed));
}

/* Takes @turns. The feeder may still be reading the old ones, so they are replaced, not changed. */
static void
take_turns (MgPlayer *self, GPtrArray *turns)
{
  g_ptr_array_unref (self->turns);
  self->turns = turns;
}

static void
make_turns (MgPlayer *self, const MgVersionSource *source)
{
  take_turns (self, new_turns ());
  for (guint i = 0; i < self->versions->len; i++)
    {
      g_autoptr (MgProsody) prosody = mg_version_make (self->versions->pdata[i], source);

      add_turn (self, self->turns, prosody);
    }
}

static void
start (MgPlayer *self, MgSound *sound, MgSpan span)
{
  gboolean may_switch = mg_player_is_in (self, sound) && self->turns->len == 1;
  gboolean is_other_sound = sound != self->sound;

  mg_feeder_play (self->feeder, sound, self->turns, span, self->options, may_switch,
                  ++self->serial);
  self->sound = sound;
  self->place = (MgPlace){ may_switch ? self->place.time : span.start, 0 };
  if (self->poll_source == 0)
    self->poll_source = g_timeout_add (POLL_MILLISECONDS, poll_feeder, self);
  show_status (self);
  if (is_other_sound)
    g_object_notify (G_OBJECT (self), "sound");
}

void
mg_player_play (MgPlayer *self, MgSound *sound, const MgProsody *prosody, MgSpan span,
                const MgVersion *version)
{
  GPtrArray *turns = NULL;

  g_return_if_fail (sound != NULL && prosody != NULL && version != NULL);

  turns = new_turns ();
  add_turn (self, turns, prosody);
  take_turns (self, turns);
  g_ptr_array_set_size (self->versions, 0);
  g_ptr_array_add (self->versions, (gpointer) version);
  start (self, sound, span);
}

void
mg_player_compare (MgPlayer *self, MgSound *sound, const MgVersionSource *source, MgSpan span)
{
  g_return_if_fail (sound != NULL);

  g_ptr_array_set_size (self->versions, 0);
  for (guint i = 0; mg_versions[i] != NULL; i++)
    if (mg_versions[i]->flags & MG_VERSION_COMPARED)
      g_ptr_array_add (self->versions, (gpointer) mg_versions[i]);
  make_turns (self, source);
  start (self, sound, span);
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
mg_player_follow (MgPlayer *self, const MgSound *sound, const MgVersionSource *source)
{
  if (!mg_player_is_playing (self))
    mg_feeder_prepare (self->feeder);
  else if (sound == self->sound)
    {
      make_turns (self, source);
      mg_feeder_set_turns (self->feeder, self->turns);
    }
}

void
mg_player_set_options (MgPlayer *self, MgPlayOptions options, gboolean slow)
{
  GPtrArray *turns = new_turns ();

  self->options = options;
  self->slow = slow;
  for (guint i = 0; i < self->turns->len; i++)
    add_turn (self, turns, self->turns->pdata[i]);
  take_turns (self, turns);
  mg_feeder_set_options (self->feeder, options);
  if (mg_player_is_playing (self))
    mg_feeder_set_turns (self->feeder, turns);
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
  return self->playing;
}

gboolean
mg_player_is_in (MgPlayer *self, const MgSound *sound)
{
  return mg_player_is_playing (self) && sound == self->sound;
}

double
mg_player_get_time (MgPlayer *self)
{
  return self->place.time;
}

const MgVersion *
mg_player_get_version (MgPlayer *self)
{
  const MgVersion *last = self->versions->len == 1 ? self->versions->pdata[0] : NULL;

  if (mg_player_is_playing (self))
    return self->heard;
  return last != NULL && last->key != NULL ? last : &mg_version_momel;
}

const MgProsody *
mg_player_get_prosody (MgPlayer *self)
{
  g_return_val_if_fail (mg_player_is_playing (self), NULL);

  return self->turns->pdata[self->place.turn];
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
  g_ptr_array_unref (self->versions);
  g_ptr_array_unref (self->turns);
  G_OBJECT_CLASS (mg_player_parent_class)->finalize (object);
}

static void
mg_player_class_init (MgPlayerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_property_install (class, "playing", G_TYPE_BOOLEAN, G_STRUCT_OFFSET (MgPlayer, playing));
  mg_property_install (class, "sound", G_TYPE_POINTER, G_STRUCT_OFFSET (MgPlayer, sound));
  mg_property_install (class, "version", G_TYPE_POINTER, G_STRUCT_OFFSET (MgPlayer, heard));
  mg_property_install (class, "time", G_TYPE_DOUBLE, G_STRUCT_OFFSET (MgPlayer, place.time));
  mg_property_install (class, "device", G_TYPE_STRING, G_STRUCT_OFFSET (MgPlayer, device.name));
  mg_signal_new (class, "failed", G_TYPE_STRING);
}

static void
mg_player_init (MgPlayer *self)
{
  self->feeder = mg_feeder_new ();
  self->versions = g_ptr_array_new ();
  self->turns = new_turns ();
}

MgPlayer *
mg_player_new (void)
{
  return g_object_new (MG_TYPE_PLAYER, NULL);
}
