#include "actions/analyse.h"

#include "actions/actions.h"
#include "document/analysis.h"

typedef struct
{
  MgState *base;
  MgSettings settings;
  MgSound *sound;
  MgState *result;
} Analysis;

static gboolean
analyse (gpointer data, const MgJob *job, GError **error)
{
  Analysis *analysis = data;
  MgStage first = mg_analysis_first_due (analysis->base, &analysis->settings);

  if (analysis->settings.channel != analysis->base->settings.channel)
    {
      g_autoptr (MgSound) old = analysis->sound;

      analysis->sound = mg_sound_open (old->path, analysis->settings.channel, job, error);
      if (analysis->sound == NULL)
        return FALSE;
    }
  analysis->result = mg_analysis_run (analysis->base, &analysis->settings, first, MG_STAGE_TONES,
                                      analysis->sound, job, error);
  return analysis->result != NULL;
}

static void
explain_silence (MgSession *session)
{
  const MgTargets *targets = mg_session_get_state (session)->targets;

  if (targets != NULL && targets->len == 0)
    mg_notices_show (
        session->notices, "analysis", MG_NOTICE_INFO,
        _("There are no targets, because too little voiced sound was found. The recording may be silent, whispered or very short, or the F0 range may miss the voice."),
           NULL);
}

static void
finish (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  Analysis *analysis = data;
  const MgState *current = NULL;
  g_autoptr (MgState) state = NULL;

  if (error != NULL)
    {
      mg_notices_show (session->notices, "analysis", MG_NOTICE_ERROR, error->message,
                       _("_Try Again"), "win.analyse", NULL);
      return;
    }
  mg_document_end_gesture (session->document);
  current = mg_session_get_state (session);
  state = current == analysis->base ? mg_state_ref (analysis->result)
                                    : mg_analysis_adopt (current, analysis->result);
  if (analysis->sound != session->sound)
    mg_session_set_sound (session, analysis->sound);
  if (current->targets != NULL)
    mg_document_apply (session->document, state, _("Analyse"));
  else
    mg_document_reset (session->document, state);
  explain_silence (session);
}

static void
free_analysis (gpointer data)
{
  Analysis *analysis = data;

  mg_state_unref (analysis->base);
  g_clear_pointer (&analysis->sound, mg_sound_unref);
  g_clear_pointer (&analysis->result, mg_state_unref);
  g_free (analysis);
}

void
mg_analyse_start (MgSession *session, const MgSettings *settings)
{
  static const MgTaskKind kind = { analyse, finish, free_analysis };
  Analysis *analysis = g_new (Analysis, 1);

  *analysis = (Analysis){ mg_state_ref (mg_session_get_state (session)), *settings,
                          mg_sound_ref (session->sound), NULL };
  mg_notices_withdraw (session->notices, "analysis");
  mg_task_start (&session->analysing, &kind, session, analysis);
  g_signal_emit_by_name (session, "busy");
}

static void
analyse_if_due (MgSession *session)
{
  const MgState *state = mg_session_get_state (session);

  if (session->sound != NULL && mg_analysis_first_due (state, &state->settings) != MG_STAGE_NONE)
    mg_analyse_start (session, &state->settings);
  else
    explain_silence (session);
}

static void
resume (MG_ACTION_PARAMETERS)
{
  analyse_if_due (session);
}

static void
cancel (MG_ACTION_PARAMETERS)
{
  MgSession *self = session;

  if (self->opening != NULL || self->exporting != NULL)
    {
      mg_task_cancel (self->opening != NULL ? &self->opening : &self->exporting);
      return;
    }
  mg_task_cancel (&self->analysing);
  g_signal_emit_by_name (self, "busy");
  if (self->sound != NULL && mg_session_get_state (self)->targets == NULL)
    mg_notices_show (self->notices, "analysis", MG_NOTICE_INFO,
                     _("The analysis was cancelled, so there are no targets yet."),
                        _("_Analyse"), "win.analyse", NULL);
}

void
mg_analyse_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "analyse", .activate = resume },
    { .name = "cancel", .activate = cancel },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries));
  g_signal_connect_after (session, "opened", G_CALLBACK (analyse_if_due), NULL);
}
