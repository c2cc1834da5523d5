#include "commands/actions.h"

#include "align/aligner.h"
#include "annotate/accents.h"
#include "annotate/annotate.h"
#include "document/tier-edits.h"
#include "session/preferences.h"

typedef struct Labelling Labelling;

struct Labelling
{
  MgTiers *(*find) (Labelling *labelling, const MgJob *job, GError **error);
  const char *step;
  const char *caution; /* to be said afterwards, unless the user chose the model; may be NULL */
  char *text;
  char *model_path;
  char *language;
  MgSource *source;
  MgTiers *found;
  char *warning;
};

char *
mg_annotate_dup_language (MgSession *session)
{
  g_autofree char *language = mg_preferences_dup_choice (session, "language");

  return *language != '\0' ? g_steal_pointer (&language) : NULL;
}

static gboolean
work (gpointer data, const MgJob *job, GError **error)
{
  Labelling *labelling = data;

  labelling->found = labelling->find (labelling, job, error);
  return labelling->found != NULL;
}

static void
name_model (MgSession *session, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *text = g_strdup_printf (_ ("These labels are from the model %s."), name);

  mg_notices_toast (session->notices, text);
}

static void
take (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  const Labelling *labelling = data;
  g_autofree char *replaced = NULL;
  g_autofree char *loss = NULL;

  if (error != NULL)
    {
      mg_notices_show (session->notices, "label", MG_NOTICE_ERROR, error->message, NULL);
      return;
    }
  if (mg_document_in_gesture (session->document))
    mg_document_cancel_gesture (session->document);
  replaced = mg_document_put_tiers (session->document, labelling->found,
                                    labelling->source->state->tiers, labelling->step);
  if (replaced != NULL)
    {
      loss = g_strdup_printf (_ ("This replaced the labels that you had in: %s."), replaced);
      mg_notices_show (session->notices, "replaced", MG_NOTICE_WARNING, loss, _ ("_Undo"),
                       "win.undo", NULL);
    }
  if (labelling->warning != NULL)
    mg_notices_show (session->notices, "label", MG_NOTICE_WARNING, labelling->warning, NULL);
  else if (labelling->model_path != NULL)
    name_model (session, labelling->model_path);
  else if (labelling->caution != NULL)
    mg_notices_show (session->notices, "label", MG_NOTICE_INFO, labelling->caution, NULL);
}

static void
free_labelling (gpointer data)
{
  Labelling *labelling = data;

  g_free (labelling->text);
  g_free (labelling->model_path);
  g_free (labelling->language);
  mg_source_free (labelling->source);
  g_clear_pointer (&labelling->found, mg_tiers_unref);
  g_free (labelling->warning);
  g_free (labelling);
}

static void
start (MgSession *session, Labelling labelling)
{
  static const MgTaskKind kind = { work, take, free_labelling };

  labelling.language = mg_annotate_dup_language (session);
  labelling.source = mg_session_copy_source (session);
  mg_notices_withdraw (session->notices, "label");
  mg_tasks_start (session->tasks, MG_ACTIVITY_ANNOTATING, &kind, session,
                  g_memdup2 (&labelling, sizeof labelling));
}

static MgTiers *
find_words (Labelling *labelling, const MgJob *job, GError **error)
{
  return mg_align_text (labelling->source->sound, labelling->text,
                        labelling->language != NULL ? labelling->language : "en",
                        &labelling->warning, job, error);
}

static void
align (MG_ACTION_PARAMETERS)
{
  const MgTiers *tiers = mg_session_get_state (session)->tiers;
  gboolean outdates =
      mg_tiers_find (tiers, "tunes") != NULL || mg_tiers_find (tiers, "tones") != NULL;

  start (session,
         (Labelling){
             find_words, _ ("Align Text"),
             outdates
                 ? _ ("The tunes and accents have kept their times, and may not fit the new words.")
                 : NULL,
             .text = g_variant_dup_string (parameter, NULL) });
}

static void
ask_text (MG_ACTION_PARAMETERS)
{
  mg_transcript_window_open (session);
}

static MgTiers *
find_tunes (Labelling *labelling, const MgJob *job, GError **error)
{
  g_auto (MgStylised) result = { 0 };

  if (!mg_syllables_run (
          labelling->source,
          &(MgStyliseOptions){ { NULL, labelling->language }, labelling->model_path }, &result, job,
          error))
    return NULL;
  labelling->warning = g_steal_pointer (&result.warning);
  return g_steal_pointer (&result.tiers);
}

static void
stylise (MG_ACTION_PARAMETERS)
{
  start (
      session,
      (Labelling){
          find_tunes, _ ("Find Tunes"),
          _ ("These tunes are from the starting model, which has only heard synthetic Polish. Right-click one to correct it, and press 4 to listen."),
          .model_path = mg_model_dup_path ("tunes") });
}

static MgTiers *
find_accents (Labelling *labelling, const MgJob *job, GError **error)
{
  return mg_accents_suggest (
      labelling->source,
      &(MgAccentOptions){ .model_path = labelling->model_path, .mark_unsure = true },
      &labelling->warning, job, error);
}

static void
suggest_accents (MG_ACTION_PARAMETERS)
{
  start (
      session,
      (Labelling){
          find_accents, _ ("Suggest Accents"),
          _ ("These accents are from the starting model, which has only heard seven minutes of Dutch. N goes to those that are marked as unsure."),
          .model_path = mg_model_dup_path ("accents") });
}

static void
confirm_labels (MG_ACTION_PARAMETERS)
{
  MgSpan span = MG_SESSION (session)->view->span;

  if (!mg_document_confirm_labels (MG_SESSION (session)->document,
                                   mg_span_is_empty (span) ? MG_SPAN_ALL : span))
    mg_notices_toast (MG_SESSION (session)->notices, _ ("No label is marked as unsure there."));
}

static void
update (MgSession *session)
{
  mg_actions_enable (session, "ask-text align stylise suggest-accents confirm-labels",
                     mg_session_can_edit (session) && !mg_session_get_state (session)->provisional);
}

/* Its button would now undo something else. */
static void
withdraw_offer (MgSession *session)
{
  mg_notices_withdraw (session->notices, "replaced");
}

void
mg_annotate_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-text", .activate = ask_text },
    { .name = "align", .activate = align, .parameter_type = "s" },
    { .name = "stylise", .activate = stylise },
    { .name = "suggest-accents", .activate = suggest_accents },
    { .name = "confirm-labels", .activate = confirm_labels },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_preferences_add_action (session, "language", "''", NULL);
  mg_actions_follow (session, update);
  mg_listen (session->document, "changed", withdraw_offer, session);
}
