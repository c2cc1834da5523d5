/* Aligning the words again: in the selection, or around a boundary that has been put right. */
#include "annotate/realign.h"

#include "align/espeak.h"
#include "annotate/annotate.h"
#include "commands/actions.h"
#include "session/preferences.h"

typedef struct
{
  MgSource *source;
  guint revision;
  char *language;
  MgTranscript transcript;
  MgAnnotation found;
} Realigning;

static gboolean
work (gpointer data, const MgJob *job, GError **error)
{
  Realigning *realigning = data;

  return mg_words_realign (&realigning->found, realigning->source, &realigning->transcript, job,
                           error);
}

/* After a boundary was moved, one Undo takes back both. */
static void
apply (MgDocument *document, const Realigning *realigning)
{
  g_autoptr (MgState) state = mg_state_copy (mg_document_get_state (document));

  mg_state_take_tiers (state, mg_tiers_ref (realigning->found.tiers));
  if (mg_span_is_empty (realigning->transcript.span)
      && g_strcmp0 (mg_document_get_undo_name (document), _ ("Move Boundary")) == 0)
    mg_document_amend (document, state, _ ("Align Again"));
  else
    mg_document_apply (document, state, _ ("Align Again"));
}

static void
take (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  const Realigning *realigning = data;
  g_autofree char *done = g_strdup_printf (
      _ ("The words were aligned again, in the language “%s”."), realigning->language);

  if (error != NULL)
    mg_notices_show (session->notices, "label", MG_NOTICE_ERROR, error->message, NULL);
  else if (mg_document_in_gesture (session->document)
           || mg_document_get_revision (session->document) != realigning->revision)
    mg_notices_toast (
        session->notices,
        _ ("The words were not aligned again, because you have made another change."));
  else
    {
      apply (session->document, realigning);
      mg_notices_toast (session->notices, done);
    }
}

static void
free_realigning (gpointer data)
{
  Realigning *realigning = data;

  mg_source_free (realigning->source);
  g_free (realigning->language);
  mg_annotation_clear (&realigning->found);
  g_free (realigning);
}

static void
realign (MG_ACTION_PARAMETERS)
{
  static const MgTaskKind kind = { work, take, free_realigning };
  MgSession *self = session;
  char *language = mg_annotate_dup_language (self);
  Realigning realigning = {
    NULL,
    mg_document_get_revision (self->document),
    language,
    { .language = language, .roles = self->view->roles, .span = self->view->span }
  };

  if (language == NULL)
    {
      mg_notices_show (
          self->notices, "label", MG_NOTICE_WARNING,
          _ ("Melograph does not know the language of these words. Give it in Align a Text."),
          _ ("_Align a Text…"), "win.ask-text", NULL);
      return;
    }
  realigning.source = mg_session_copy_source (self);
  mg_tasks_start (self->tasks, MG_ACTIVITY_ANNOTATING, &kind, self,
                  g_memdup2 (&realigning, sizeof realigning));
}

static void
update (MgSession *session)
{
  mg_session_enable_action (session, "realign",
                            mg_session_can_edit (session) && mg_espeak_is_present ());
}

void
mg_realign_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = { { .name = "realign", .activate = realign } };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_preferences_add_action (session, "realign-after-drag", "true", NULL);
  mg_actions_follow (session, update);
}
