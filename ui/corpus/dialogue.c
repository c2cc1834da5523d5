#include "corpus/dialogue.h"

#include "base/error.h"
#include "base/names.h"
#include "base/path.h"
#include "commands/actions.h"
#include "corpus/batch.h"
#include "document/dialogue.h"
#include "draw/axes.h"
#include "files/save.h"
#include "session/preferences.h"
#include "storage/file.h"
#include "storage/speakers.h"
#include "timeline/timeline.h"

#define NOTICE "dialogue"

G_DECLARE_FINAL_TYPE (MgDialogue, mg_dialogue, MG, DIALOGUE, MgController)

struct _MgDialogue
{
  MgController parent;

  MgCorpus *corpus;
  MgMix *with_others; /* NULL unless they have microphones of their own */

  /* From separating, for when the first speaker has opened. */
  bool separated;
  char *warning;
};

G_DEFINE_FINAL_TYPE (MgDialogue, mg_dialogue, MG_TYPE_CONTROLLER)

static const MgSpeaker *
get_speaker (MgDialogue *self)
{
  return mg_session_get_state (self->parent.session)->links.speaker;
}

/* What there is to know of the other voices in a recording that has been opened. */
typedef struct
{
  MgSource *source;
  char *document_path;

  char *suggestion; /* a source of speakers, by which to separate it or to do so again */
  GPtrArray *others;
  MgMix *mix;
} Company;

static void
free_company (gpointer data)
{
  Company *company = data;

  mg_source_free (company->source);
  g_free (company->document_path);
  g_free (company->suggestion);
  g_clear_pointer (&company->others, g_ptr_array_unref);
  g_clear_pointer (&company->mix, mg_mix_unref);
  g_free (company);
}

/* One whose document is gone is just not shown. */
static void
read_other (Company *company, const char *name, const MgJob *job)
{
  const MgLinks *links = &company->source->state->links;
  g_autofree char *path = mg_speakers_name_other_document (company->document_path, name);
  g_autoptr (MgState) other = mg_file_read (path, NULL);
  g_autoptr (MgSound) sound = NULL;

  if (other == NULL || other->links.speaker == NULL
      || other->links.sound_fingerprint != links->sound_fingerprint)
    return;
  if (mg_speaker_get_channel (other->links.speaker) > 0)
    sound =
        mg_sound_open (links->sound_path, mg_speaker_get_channel (other->links.speaker), job, NULL);
  if (sound != NULL)
    mg_mix_add (company->mix, sound, other->links.speaker->stretches);
  g_ptr_array_add (company->others, g_steal_pointer (&other));
}

static gboolean
find_company (gpointer data, const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Company *company = data;
  const MgState *state = company->source->state;
  const MgSpeaker *speaker = state->links.speaker;

  if (speaker == NULL)
    {
      company->suggestion = mg_dialogue_guess_source (state, company->source->sound, job);
      return TRUE;
    }
  if (mg_dialogue_turns_have_changed (state))
    company->suggestion = g_strdup (speaker->source);
  company->others = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_state_unref);
  company->mix = mg_mix_new (NULL);
  for (char **name = speaker->everyone; *name != NULL; name++)
    if (!g_str_equal (*name, speaker->name))
      read_other (company, *name, job);
  return TRUE;
}

static void
offer (MgDialogue *self, const char *source)
{
  g_autoptr (GVariant) target = g_variant_ref_sink (g_variant_new_string (source));
  g_autofree char *action = g_action_print_detailed_name ("win.separate-speakers", target);
  g_autofree char *text = NULL;

  if (get_speaker (self) != NULL)
    text = g_strdup_printf (_ ("The turns in “%s” have changed since the speakers were separated."),
                            source);
  else if (g_str_equal (source, MG_BY_CHANNELS))
    text = g_strdup (_ (
        "The channels hold different voices. Each speaker needs a key and a range of their own."));
  else
    text = g_strdup_printf (
        _ ("“%s” shows several speakers. Each speaker needs a key and a range of their own."),
        source);
  mg_notices_show (self->parent.session->notices, NOTICE, MG_NOTICE_INFO, text,
                   _ ("Separate the Spea_kers"), action, NULL);
}

static void
choose_mix (MgDialogue *self)
{
  MgSession *session = self->parent.session;
  MgMix *mix = NULL;

  if (get_speaker (self) != NULL && !mg_preferences_is_on (session, "hear-others"))
    mix = mg_mix_new (get_speaker (self)->stretches);
  else if (self->with_others != NULL)
    mix = mg_mix_ref (self->with_others);
  mg_melodies_take_mix (session->melodies, mix);
}

/* Takes both, which may be NULL. */
static void
show_others (MgDialogue *self, GPtrArray *others, MgMix *mix)
{
  MgSession *session = self->parent.session;
  MgPitchRange range = { G_MAXDOUBLE, 0 };

  for (guint i = 0; others != NULL && i < others->len; i++)
    if (((const MgState *) others->pdata[i])->targets->len > 0)
      range = mg_pitch_range_union (range, mg_axis_comfortable_range (others->pdata[i]));
  mg_view_keep_in_sight (session->view, range);
  mg_melodies_take_others (session->melodies, others);
  g_clear_pointer (&self->with_others, mg_mix_unref);
  self->with_others = mix;
  choose_mix (self);
}

static void
take_company (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  Company *company = data;

  if (company->suggestion != NULL)
    offer (owner, company->suggestion);
  show_others (owner, g_steal_pointer (&company->others), g_steal_pointer (&company->mix));
}

static void
tell_of_separation (MgDialogue *self)
{
  MgNotices *notices = self->parent.session->notices;
  g_autofree char *warning = g_steal_pointer (&self->warning);

  self->separated = false;
  if (warning != NULL)
    mg_notices_show (notices, NOTICE, MG_NOTICE_WARNING, warning, NULL);
  mg_notices_toast (notices, _ ("Each speaker has a document now. K goes to the next."));
  mg_corpus_reopen (self->corpus);
}

static void
follow_opening (MgDialogue *self)
{
  static const MgTaskKind kind = { find_company, take_company, free_company };
  MgSession *session = self->parent.session;
  Company company = { mg_session_copy_source (session),
                      g_strdup (mg_document_file_get_path (session->file)) };

  show_others (self, NULL, NULL);
  mg_task_start_after_writes (&self->parent.task, &kind, self,
                              g_memdup2 (&company, sizeof company));
  mg_actions_enable (session, "ask-speakers separate-speakers", TRUE);
  mg_actions_enable (session, "next-speaker hear-others", get_speaker (self) != NULL);
  if (self->separated)
    tell_of_separation (self);
}

typedef struct
{
  MgDialogue *dialogue;
  char *sound_path;
  char *source;

  GPtrArray *speakers; /* of MgEntry */
  char *warning;
  GError *fault;
} Separation;

static void
free_separation (gpointer data)
{
  Separation *separation = data;

  g_free (separation->sound_path);
  g_free (separation->source);
  g_clear_pointer (&separation->speakers, g_ptr_array_unref);
  g_free (separation->warning);
  g_clear_error (&separation->fault);
  g_free (separation);
}

static void
note_outcome (const MgOutcome *outcome, gpointer data)
{
  Separation *separation = data;

  separation->warning = g_strdup (outcome->warning);
  if (outcome->error != NULL)
    separation->fault = g_error_copy (outcome->error);
}

static gboolean
separate (gpointer data, const MgJob *job, GError **error)
{
  Separation *separation = data;
  g_autofree char *name = g_path_get_basename (separation->sound_path);
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_entry_free);

  g_ptr_array_add (entries, mg_entry_new (separation->sound_path, name, FALSE));
  separation->speakers =
      mg_batch_separate (&(MgBatch){ .report = note_outcome, .report_data = separation }, entries,
                         separation->source, job, error);
  return separation->speakers != NULL && mg_hand_over (&separation->fault, error);
}

static void
open_first_speaker (gpointer owner, gpointer data, const GError *error)
{
  MgDialogue *self = owner;
  MgSession *session = self->parent.session;
  Separation *separation = data;

  if (error != NULL)
    {
      mg_notices_show (session->notices, NOTICE, MG_NOTICE_ERROR, error->message, NULL);
      return;
    }
  self->separated = true;
  g_free (self->warning);
  self->warning = g_steal_pointer (&separation->warning);
  mg_opener_open (self->corpus->opener, ((const MgEntry *) separation->speakers->pdata[0])->path,
                  MG_UNSAVED_SAVE);
}

static void
start_separating (MgSession *session, gpointer data)
{
  static const MgTaskKind kind = { separate, open_first_speaker, free_separation };
  Separation *separation = g_memdup2 (data, sizeof (Separation));

  *(Separation *) data = (Separation){ 0 };
  mg_notices_withdraw (session->notices, NOTICE);
  mg_tasks_start_after_writes (session->tasks, MG_ACTIVITY_OPENING, &kind, separation->dialogue,
                               separation);
}

/* The speakers' documents start from what is saved. */
static void
separate_speakers (MG_ACTION_PARAMETERS_OF (self))
{
  MgSession *session = MG_DIALOGUE (self)->parent.session;
  Separation separation = { self, g_strdup (mg_session_get_state (session)->links.sound_path),
                            g_variant_dup_string (parameter, NULL) };

  mg_save_then (session, (MgCallback){ start_separating, g_memdup2 (&separation, sizeof separation),
                                       free_separation });
}

static void
ask_speakers (MG_ACTION_PARAMETERS_OF (self))
{
  MgSession *session = MG_DIALOGUE (self)->parent.session;
  const MgTier *tier = mg_view_get_tier (session->view);
  const char *usual = tier != NULL && session->sound->n_channels == 1 ? tier->name : MG_BY_CHANNELS;

  mg_timeline_prompt (MG_TIMELINE (session->timeline),
                      _ ("Separate the speakers by “channels”, or by this tier of turns"),
                      get_speaker (self) != NULL ? get_speaker (self)->source : usual,
                      "win.separate-speakers");
}

static void
next_speaker (MG_ACTION_PARAMETERS_OF (data))
{
  MgDialogue *self = data;
  const MgSpeaker *speaker = get_speaker (self);
  int next = mg_name_find ((const char *const *) speaker->everyone, speaker->name) + 1;
  g_autofree char *path = mg_speakers_name_other_document (
      mg_document_file_get_path (self->parent.session->file),
      speaker->everyone[speaker->everyone[next] != NULL ? next : 0]);

  mg_opener_open (self->corpus->opener, path, MG_UNSAVED_SAVE);
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&MG_DIALOGUE (object)->with_others, mg_mix_unref);
  g_free (MG_DIALOGUE (object)->warning);
  G_OBJECT_CLASS (mg_dialogue_parent_class)->finalize (object);
}

static void
mg_dialogue_class_init (MgDialogueClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_dialogue_init (G_GNUC_UNUSED MgDialogue *self)
{
}

void
mg_dialogue_add (MgCorpus *corpus)
{
  static const GActionEntry entries[] = {
    { .name = "ask-speakers", .activate = ask_speakers },
    { .name = "separate-speakers", .activate = separate_speakers, .parameter_type = "s" },
    { .name = "next-speaker", .activate = next_speaker },
  };
  MgSession *session = corpus->parent.session;
  MgDialogue *self =
      mg_controller_new (mg_dialogue_get_type (), session, entries, G_N_ELEMENTS (entries));

  self->corpus = corpus;
  mg_preferences_add_action (session, "hear-others", "true", NULL);
  mg_actions_enable (session, "ask-speakers separate-speakers next-speaker hear-others", FALSE);
  g_signal_connect_object (session->window, "action-state-changed::hear-others",
                           G_CALLBACK (choose_mix), self, G_CONNECT_SWAPPED);
  mg_listen (session, "opened", follow_opening, self);
}
