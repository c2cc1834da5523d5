#include "commands/analyse.h"

#include "commands/actions.h"
#include "document/analysis.h"
#include "document/channels.h"

/* A recording longer than this is first analysed only as far as what is in sight, and a bit more.
 */
#define LONG_RECORDING 120.0
#define PREVIEW_MARGIN 20.0

typedef struct
{
  MgState *base;
  MgSound *sound;
  MgSettings settings;
  MgStage from;
  double preview_until; /* 0: all of it */
  bool *to_refine;      /* for a refinement: a flag for each target, or NULL for all */
  MgState *result;
} Analysis;

static void
free_analysis (gpointer data)
{
  Analysis *analysis = data;

  g_clear_pointer (&analysis->base, mg_state_unref);
  g_clear_pointer (&analysis->sound, mg_sound_unref);
  g_clear_pointer (&analysis->result, mg_state_unref);
  g_free (analysis->to_refine);
  g_free (analysis);
}

static gboolean
analyse (gpointer data, const MgJob *job, GError **error)
{
  Analysis *analysis = data;
  g_autoptr (MgState) base = mg_state_copy (analysis->base);
  g_autoptr (MgSource) source =
      mg_source_copy (&(MgSource){ analysis->sound->path, base, analysis->sound });

  /* Edits of a provisional result must not sway the key, which is to be that of the command line.
   */
  if (base->provisional)
    mg_state_take_targets (base, NULL);
  if (analysis->preview_until > 0)
    analysis->result =
        mg_analysis_preview (base, analysis->sound, analysis->preview_until, job, error);
  else if (mg_source_redo (source, &analysis->settings, analysis->from, MG_STAGE_TONES, job, error))
    analysis->result = mg_state_ref (source->state);
  return analysis->result != NULL;
}

static void
explain_result (MgSession *session)
{
  const MgState *state = mg_session_get_state (session);

  if (state->targets != NULL && state->targets->len == 0 && !state->provisional)
    mg_notices_show (
        session->notices, "analysis", MG_NOTICE_INFO,
        _ ("There are no targets, because too little voiced sound was found. The recording may be silent, whispered or very short, or the F0 range may miss the voice."),
        NULL);
}

/* Once for each measurement. The inspector goes on showing it. */
static void
explain_hum (MgSession *session, const MgState *before)
{
  const MgState *state = mg_session_get_state (session);
  g_autofree char *hum = mg_analysis_describe_hum (state);

  if (hum != NULL && state->lattice != before->lattice && !state->provisional)
    mg_notices_toast (session->notices, hum);
}

static void
explain_channel (MgSession *session, int before)
{
  const MgState *state = mg_session_get_state (session);

  if (state->channel != before && mg_channels_find (state, before) != NULL)
    mg_notices_toast (
        session->notices,
        _ ("Each channel has its own corrections. Those of the other channel are kept."));
}

static void
take_result (MgSession *session, const Analysis *analysis)
{
  const MgState *current = mg_session_get_state (session);
  g_autoptr (MgState) state = NULL;

  if (current->provisional)
    {
      mg_document_rebase (session->document, analysis->result);
      return;
    }
  state = current == analysis->base ? mg_state_ref (analysis->result)
                                    : mg_analysis_adopt (current, analysis->result);
  if (current->targets != NULL)
    mg_document_apply (session->document, state, _ ("Analyse"));
  else
    mg_document_reset (session->document, state);
}

static gboolean
wait_a_moment (G_GNUC_UNUSED gpointer data, G_GNUC_UNUSED const MgJob *job,
               G_GNUC_UNUSED GError **error)
{
  g_usleep (G_USEC_PER_SEC / 20);
  return TRUE;
}

static void
finish (gpointer owner, gpointer data, const GError *error)
{
  static const MgTaskKind waiting = { wait_a_moment, finish, free_analysis };
  MgSession *session = owner;
  Analysis *analysis = data;

  if (error != NULL)
    mg_notices_show (session->notices, "analysis", MG_NOTICE_ERROR, error->message,
                     _ ("_Try Again"), "win.analyse", NULL);
  else if (mg_document_in_gesture (session->document))
    {
      /* The targets must not change under a drag. */
      mg_tasks_start (session->tasks, MG_ACTIVITY_ANALYSING, &waiting, session,
                      g_memdup2 (analysis, sizeof *analysis));
      *analysis = (Analysis){ 0 };
    }
  else
    {
      take_result (session, analysis);
      explain_channel (session, analysis->base->channel);
      explain_hum (session, analysis->base);
      explain_result (session);
      if (analysis->preview_until > 0)
        mg_analyse_start (session, &analysis->settings);
    }
}

static void
start (MgSession *session, const MgTaskKind *kind, Analysis analysis)
{
  analysis.base = mg_state_ref (mg_session_get_state (session));
  analysis.sound = mg_sound_ref (session->sound);
  mg_notices_withdraw (session->notices, "analysis");
  mg_tasks_start (session->tasks, MG_ACTIVITY_ANALYSING, kind, session,
                  g_memdup2 (&analysis, sizeof analysis));
}

static const MgTaskKind analysing = { analyse, finish, free_analysis };

void
mg_analyse_start (MgSession *session, const MgSettings *settings)
{
  start (session, &analysing, (Analysis){ .settings = *settings, .from = MG_STAGE_NONE });
}

static void
analyse_if_due (MgSession *session)
{
  const MgState *state = mg_session_get_state (session);
  double until = session->view->visible.end + PREVIEW_MARGIN;

  if (session->sound == NULL || mg_analysis_first_due (state, &state->settings) == MG_STAGE_NONE)
    explain_result (session);
  else
    start (session, &analysing,
           (Analysis){ .settings = state->settings,
                       .from = MG_STAGE_NONE,
                       .preview_until =
                           state->track == NULL && state->duration > MAX (LONG_RECORDING, 2 * until)
                               ? until
                               : 0 });
}

static void
resume (MG_ACTION_PARAMETERS)
{
  analyse_if_due (session);
}

static void
reanalyse (MG_ACTION_PARAMETERS)
{
  start (
      session, &analysing,
      (Analysis){ .settings = mg_session_get_state (session)->settings, .from = MG_STAGE_SOUND });
}

static void
skip_creak (MG_ACTION_PARAMETERS)
{
  MgSettings settings = mg_session_get_state (session)->settings;

  settings.skip_creak = g_variant_get_boolean (parameter);
  mg_analyse_start (session, &settings);
}

static gboolean
refine (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Analysis *analysis = data;

  analysis->result = mg_edit_refine (analysis->base, analysis->to_refine);
  return TRUE;
}

static void
finish_refining (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgSession *session = owner;
  Analysis *analysis = data;

  if (mg_session_get_state (session) == analysis->base
      && !mg_document_in_gesture (session->document))
    mg_document_apply (session->document, analysis->result, _ ("Refine"));
  else
    mg_notices_toast (session->notices,
                      _ ("The targets were not refined, because you edited them in the meantime."));
}

static void
start_refining (MG_ACTION_PARAMETERS)
{
  static const MgTaskKind refining = { refine, finish_refining, free_analysis };

  start (session, &refining,
         (Analysis){ .to_refine = mg_view_flag_scope (MG_SESSION (session)->view) });
}

static void
cancel (MG_ACTION_PARAMETERS)
{
  MgSession *self = session;
  const MgState *state = mg_session_get_state (self);
  MgActivity activity = MG_ACTIVITY_ANALYSING;

  mg_tasks_find_shown (self->tasks, &activity);
  mg_tasks_cancel (self->tasks, activity);
  if (activity == MG_ACTIVITY_ANALYSING && self->sound != NULL
      && (state->targets == NULL || state->provisional))
    mg_notices_show (self->notices, "analysis", MG_NOTICE_INFO,
                     _ ("The analysis was cancelled before it was complete."), _ ("_Analyse"),
                     "win.analyse", NULL);
}

static void
update (MgSession *session)
{
  gboolean settled = mg_session_can_edit (session) && !mg_session_get_state (session)->provisional;

  mg_actions_enable (session, "refine reanalyse skip-creak", settled);
  mg_session_set_action_state (
      session, "skip-creak",
      g_variant_new_boolean (mg_session_get_state (session)->settings.skip_creak));
}

void
mg_analyse_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "analyse", .activate = resume },
    { .name = "reanalyse", .activate = reanalyse },
    { .name = "skip-creak", .state = "false", .change_state = skip_creak },
    { .name = "refine", .activate = start_refining },
    { .name = "cancel", .activate = cancel },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  g_signal_connect_after (session, "opened", G_CALLBACK (analyse_if_due), NULL);
  mg_listen (session->document, "changed", update, session);
  update (session);
}
