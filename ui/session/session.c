#include "session/session.h"

#include "base/properties.h"

G_DEFINE_FINAL_TYPE (MgSession, mg_session, G_TYPE_OBJECT)

static void
report_unreadable (MgSession *self, const char *message)
{
  mg_notices_show (self->notices, "read", MG_NOTICE_ERROR, message, NULL);
}

static void
set_sound (MgSession *self, MgSound *sound)
{
  mg_player_stop (self->player);
  mg_tasks_cancel (self->tasks, MG_ACTIVITY_CHANGING_CHANNEL);
  g_clear_pointer (&self->sound, mg_sound_unref);
  self->sound = mg_sound_ref (sound);
  mg_waveform_read (self->waveform, sound);
}

typedef struct
{
  MgSound *sound;
  int channel;
} Reopening;

static gboolean
reopen (gpointer data, const MgJob *job, GError **error)
{
  Reopening *reopening = data;
  g_autoptr (MgSound) old = reopening->sound;

  reopening->sound = mg_sound_open (old->path, reopening->channel, job, error);
  return reopening->sound != NULL;
}

static void
take_reopened (gpointer self, gpointer data, const GError *error)
{
  if (error != NULL)
    report_unreadable (self, error->message);
  else
    {
      set_sound (self, ((Reopening *) data)->sound);
      g_object_notify (self, "sound");
    }
}

static void
free_reopening (gpointer data)
{
  g_clear_pointer (&((Reopening *) data)->sound, mg_sound_unref);
  g_free (data);
}

/* What is shown and heard is the channel that was analysed, also after an undo. */
static void
follow_channel (MgSession *self)
{
  static const MgTaskKind kind = { reopen, take_reopened, free_reopening };
  int channel = mg_session_get_state (self)->settings.channel;

  if (self->sound != NULL && channel != self->channel_setting)
    {
      self->channel_setting = channel;
      mg_tasks_start (
          self->tasks, MG_ACTIVITY_CHANGING_CHANNEL, &kind, self,
          g_memdup2 (&(Reopening){ mg_sound_ref (self->sound), channel }, sizeof (Reopening)));
    }
}

void
mg_session_finish_typing (MgSession *self)
{
  g_signal_emit_by_name (self, "finish-typing");
  if (self->window != NULL && GTK_IS_EDITABLE (gtk_window_get_focus (self->window)))
    g_action_group_activate_action (G_ACTION_GROUP (self->window), "focus-timeline", NULL);
}

void
mg_session_show (MgSession *self, const MgRecording *recording)
{
  gboolean same_sound = g_strcmp0 (mg_session_get_state (self)->links.sound_path,
                                   recording->source->state->links.sound_path)
                        == 0;

  mg_session_finish_typing (self);
  mg_tasks_cancel (self->tasks, MG_ACTIVITY_ANALYSING);
  mg_tasks_cancel (self->tasks, MG_ACTIVITY_ANNOTATING);
  mg_tasks_cancel (self->tasks, MG_ACTIVITY_TRANSPLANTING);
  mg_tasks_cancel (self->tasks, MG_ACTIVITY_MERGING);
  mg_notices_clear (self->notices);
  set_sound (self, recording->source->sound);
  self->channel_setting = recording->source->state->settings.channel;
  mg_document_file_set_contents (self->file, recording->document_path, recording->source->state);
  mg_document_file_set_fingerprint (self->file, recording->document_fingerprint);
  mg_document_file_forget_reload (self->file);
  mg_document_reset (self->document, recording->source->state);
  if (same_sound)
    mg_view_show (self->view, self->view->visible);
  else
    mg_view_reset (self->view);
  g_object_notify (G_OBJECT (self), "sound");
  g_signal_emit_by_name (self, "opened");
  if (self->sound->warning != NULL)
    mg_notices_show (self->notices, "damage", MG_NOTICE_WARNING, self->sound->warning, NULL);
}

const MgState *
mg_session_get_state (MgSession *self)
{
  return mg_document_get_state (self->document);
}

const MgVersion *
mg_session_get_version (MgSession *self)
{
  MgVersionSource source = mg_melodies_get_source (self->melodies);
  const MgVersion *chosen = mg_view_get_version (self->view);

  return chosen->remedy == NULL || mg_version_is_available (chosen, &source) ? chosen
                                                                             : &mg_version_momel;
}

gboolean
mg_session_can_edit (MgSession *self)
{
  return mg_session_get_state (self)->targets != NULL && !mg_document_in_gesture (self->document);
}

void
mg_session_add_actions (MgSession *self, const GActionEntry *entries, gsize n_entries,
                        gpointer data)
{
  g_action_map_add_action_entries (G_ACTION_MAP (self->window), entries, (int) n_entries, data);
}

void
mg_session_enable_action (MgSession *self, const char *name, gboolean enabled)
{
  if (self->window != NULL)
    g_simple_action_set_enabled (
        G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->window), name)), enabled);
}

void
mg_session_set_action_state (MgSession *self, const char *name, GVariant *state)
{
  g_autoptr (GVariant) held = g_variant_ref_sink (state);

  if (self->window != NULL)
    g_simple_action_set_state (
        G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->window), name)), held);
}

void
mg_session_play (MgSession *self, const MgVersion *version, MgSpan span)
{
  MgVersionSource source = mg_melodies_get_source (self->melodies);
  g_autoptr (MgProsody) prosody = mg_version_make (version, &source);

  mg_player_play (self->player, self->sound, prosody, span, version);
}

/* Either the recording's targets are selected, or one of a variant's. */
static void
follow_selection (MgSession *self)
{
  if (self->view->chosen->len > 0 || self->view->on_tier)
    mg_melodies_choose (self->melodies, -1);
}

static void
update_player (MgSession *self)
{
  MgVersionSource source = mg_melodies_get_source (self->melodies);

  mg_player_follow (self->player, self->sound, &source);
}

MgSource *
mg_session_copy_source (MgSession *self)
{
  return mg_source_copy (
      &(MgSource){ self->sound->path, (MgState *) mg_session_get_state (self), self->sound });
}

static void
dispose (GObject *object)
{
  MgSession *self = MG_SESSION (object);

  self->window = NULL;
  g_object_run_dispose (G_OBJECT (self->tasks));
  mg_player_stop (self->player);
  g_object_run_dispose (G_OBJECT (self->waveform));
  g_clear_pointer (&self->sound, mg_sound_unref);
  G_OBJECT_CLASS (mg_session_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  MgSession *self = MG_SESSION (object);

  g_object_unref (self->file);
  g_object_unref (self->melodies);
  g_object_unref (self->waveform);
  g_object_unref (self->tier_heights);
  g_object_unref (self->tasks);
  g_object_unref (self->player);
  g_object_unref (self->statistics);
  g_object_unref (self->view);
  g_object_unref (self->document);
  g_object_unref (self->notices);
  G_OBJECT_CLASS (mg_session_parent_class)->finalize (object);
}

static void
mg_session_class_init (MgSessionClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_signal_new (class, "opened", G_TYPE_NONE);
  mg_signal_new (class, "saved", G_TYPE_NONE);
  mg_signal_new (class, "discarded", G_TYPE_NONE);
  mg_signal_new (class, "finish-typing", G_TYPE_NONE);
  mg_property_install (class, "sound", G_TYPE_POINTER, G_STRUCT_OFFSET (MgSession, sound));
}

static void
mg_session_init (MgSession *self)
{
  self->document = mg_document_new ();
  self->file = mg_document_file_new (self->document);
  self->view = mg_view_new (self->document);
  self->player = mg_player_new ();
  self->tasks = mg_tasks_new ();
  self->waveform = mg_waveform_new ();
  self->tier_heights = mg_tier_heights_new ();
  self->melodies = mg_melodies_new (self->document);
  self->statistics = mg_statistics_new (self->document, self->melodies);
  mg_listen (self->waveform, "failed", report_unreadable, self);
  mg_listen (self->melodies, "changed", update_player, self);
  mg_listen (self->melodies, "notify::microprosody", update_player, self);
  mg_listen (self->document, "changed", update_player, self);
  mg_listen (self->document, "changed", follow_channel, self);
  mg_listen (self->view, "selection-changed", follow_selection, self);
}

MgSession *
mg_session_new (GtkWindow *window, MgNotices *notices)
{
  MgSession *self = g_object_new (MG_TYPE_SESSION, NULL);

  self->window = window;
  self->notices = g_object_ref (notices);
  return self;
}
