#include "commands/actions.h"

#include "annotate/accents.h"
#include "annotate/annotate.h"
#include "annotate/syllables.h"
#include "base/error.h"
#include "document/tier-edits.h"
#include "session/controller.h"
#include "session/preferences.h"

G_DECLARE_FINAL_TYPE (MgAnnotator, mg_annotator, MG, ANNOTATOR, MgController)

struct _MgAnnotator
{
  MgController parent;

  MgTiers *made; /* here, for the open recording; may be NULL */
};

G_DEFINE_FINAL_TYPE (MgAnnotator, mg_annotator, MG_TYPE_CONTROLLER)

typedef struct Labelling Labelling;

struct Labelling
{
  gboolean (*find) (Labelling *labelling, const MgJob *job, GError **error);
  const char *step;
  const char *advice; /* to be said afterwards, unless the user chose the model; may be NULL */
  char *text;
  char *model_path;
  char *language;
  MgSource *source;
  MgTiers *made;
  MgTranscript transcript;
  MgAnnotation found;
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

  return labelling->find (labelling, job, error);
}

static void
name_model (MgSession *session, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *text = g_strdup_printf (_ ("These labels are from the model %s."), name);

  mg_notices_toast (session->notices, text);
}

static void
tell (MgSession *session, const Labelling *labelling)
{
  const char *const parts[] = { labelling->found.warning, labelling->found.caution,
                                labelling->model_path == NULL ? labelling->advice : NULL };
  g_autofree char *text = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (parts[i] != NULL)
      mg_warn (&text, "%s", parts[i]);
  if (text != NULL)
    mg_notices_show (session->notices, "label",
                     parts[0] != NULL ? MG_NOTICE_WARNING : MG_NOTICE_INFO, text, NULL);
  if (labelling->model_path != NULL)
    name_model (session, labelling->model_path);
}

static void
note_made (MgAnnotator *self, const MgTiers *found, const MgTiers *known)
{
  g_autoptr (MgTiers) earlier = self->made;

  self->made = earlier != NULL ? mg_tiers_copy (earlier) : mg_tiers_new (found->domain);
  for (guint i = 0; i < mg_tiers_count (found); i++)
    if (known == NULL || !g_ptr_array_find (known->list, mg_tiers_get (found, i), NULL))
      mg_tiers_put (self->made, mg_tier_ref (mg_tiers_get (found, i)));
}

static void
take (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = MG_ANNOTATOR (owner)->parent.session;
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
  note_made (owner, labelling->found.tiers, labelling->source->state->tiers);
  mg_view_set_roles (session->view, labelling->found.roles);
  replaced = mg_document_put_tiers (session->document, labelling->found.tiers,
                                    labelling->source->state->tiers, labelling->step);
  if (replaced != NULL)
    {
      loss = g_strdup_printf (_ ("This replaced the labels that you had in: %s."), replaced);
      mg_notices_show (session->notices, "replaced", MG_NOTICE_WARNING, loss, _ ("_Undo"),
                       "win.undo", NULL);
    }
  tell (session, labelling);
}

static void
free_labelling (gpointer data)
{
  Labelling *labelling = data;

  g_free (labelling->text);
  g_free (labelling->model_path);
  g_free (labelling->language);
  mg_source_free (labelling->source);
  g_clear_pointer (&labelling->made, mg_tiers_unref);
  mg_annotation_clear (&labelling->found);
  g_free (labelling);
}

static void
start (MgAnnotator *self, Labelling labelling)
{
  static const MgTaskKind kind = { work, take, free_labelling };
  MgSession *session = self->parent.session;

  labelling.language = mg_annotate_dup_language (session);
  labelling.source = mg_session_copy_source (session);
  labelling.made = self->made != NULL ? mg_tiers_ref (self->made) : NULL;
  labelling.transcript = (MgTranscript){ labelling.text,
                                         labelling.language,
                                         session->view->roles,
                                         labelling.made,
                                         mg_preferences_is_on (session, "verbatim"),
                                         labelling.transcript.span,
                                         labelling.transcript.utterances };
  mg_notices_withdraw (session->notices, "label");
  mg_tasks_start (session->tasks, MG_ACTIVITY_ANNOTATING, &kind, self,
                  g_memdup2 (&labelling, sizeof labelling));
}

static gboolean
find_words (Labelling *labelling, const MgJob *job, GError **error)
{
  if (labelling->transcript.language == NULL)
    labelling->transcript.language = "en";
  return mg_words_align (&labelling->found, labelling->source, &labelling->transcript, job, error);
}

static void
start_aligning (MgAnnotator *self, GVariant *text, MgTranscript scope)
{
  MgView *view = self->parent.session->view;
  gboolean outdates = mg_view_find_role (view, MG_ROLE_TUNES) != NULL
                      || mg_view_find_role (view, MG_ROLE_TONES) != NULL;

  start (self,
         (Labelling){
             find_words, _ ("Align Text"),
             outdates
                 ? _ ("The tunes and accents have kept their times, and may not fit the new words.")
                 : NULL,
             .text = g_variant_dup_string (text, NULL), .transcript = scope });
}

static void
align (MG_ACTION_PARAMETERS_OF (self))
{
  start_aligning (self, parameter, (MgTranscript){ 0 });
}

static void
align_selection (MG_ACTION_PARAMETERS_OF (self))
{
  start_aligning (self, parameter,
                  (MgTranscript){ .span = MG_ANNOTATOR (self)->parent.session->view->span });
}

static void
align_tier (MG_ACTION_PARAMETERS_OF (self))
{
  const MgTier *tier = mg_view_get_tier (MG_ANNOTATOR (self)->parent.session->view);

  start_aligning (
      self, parameter,
      (MgTranscript){ .utterances = tier != NULL ? g_intern_string (tier->name) : NULL });
}

static void
ask_text (MG_ACTION_PARAMETERS)
{
  mg_transcript_window_open (session);
}

static gboolean
find_tunes (Labelling *labelling, const MgJob *job, GError **error)
{
  MgStylised result = { 0 };
  gboolean found = mg_syllables_run (
      labelling->source, &(MgStyliseOptions){ labelling->transcript, labelling->model_path },
      &result, job, error);

  labelling->found = result.annotation;
  g_free (result.comb);
  return found;
}

static void
stylise (MG_ACTION_PARAMETERS_OF (self))
{
  start (self, (Labelling){ find_tunes, _ ("Find Tunes"),
                            _ ("Right-click a tune to correct it, and press 4 to listen."),
                            .model_path = mg_model_dup_path ("tunes") });
}

static gboolean
find_accents (Labelling *labelling, const MgJob *job, GError **error)
{
  return mg_accents_suggest (
      &labelling->found, labelling->source,
      &(MgAccentOptions){ labelling->transcript, labelling->model_path, true }, job, error);
}

static void
suggest_accents (MG_ACTION_PARAMETERS_OF (self))
{
  start (self, (Labelling){ find_accents, _ ("Suggest Accents"),
                            _ ("N goes to the labels that are marked as unsure."),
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
  mg_actions_enable (
      session, "ask-text align align-selection align-tier stylise suggest-accents confirm-labels",
      mg_session_can_edit (session) && !mg_session_get_state (session)->provisional);
}

/* Its button would now undo something else. */
static void
withdraw_offer (MgSession *session)
{
  mg_notices_withdraw (session->notices, "replaced");
}

static void
forget_made (MgAnnotator *self)
{
  g_clear_pointer (&self->made, mg_tiers_unref);
}

static void
finalize (GObject *object)
{
  forget_made (MG_ANNOTATOR (object));
  G_OBJECT_CLASS (mg_annotator_parent_class)->finalize (object);
}

static void
mg_annotator_class_init (MgAnnotatorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_annotator_init (G_GNUC_UNUSED MgAnnotator *self)
{
}

void
mg_annotate_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-text", .activate = ask_text },
    { .name = "confirm-labels", .activate = confirm_labels },
  };
  static const GActionEntry labellings[] = {
    { .name = "align", .activate = align, .parameter_type = "s" },
    { .name = "align-selection", .activate = align_selection, .parameter_type = "s" },
    { .name = "align-tier", .activate = align_tier, .parameter_type = "s" },
    { .name = "stylise", .activate = stylise },
    { .name = "suggest-accents", .activate = suggest_accents },
  };
  MgAnnotator *self =
      mg_controller_new (mg_annotator_get_type (), session, labellings, G_N_ELEMENTS (labellings));

  mg_listen (session, "opened", forget_made, self);
  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_preferences_add_action (session, "language", "''", NULL);
  mg_preferences_add_action (session, "verbatim", "false", NULL);
  mg_actions_follow (session, update);
  mg_listen (session->document, "changed", withdraw_offer, session);
}
