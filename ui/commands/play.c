#include "commands/actions.h"
#include "session/preferences.h"

static void
play_version (MgSession *session, const MgVersion *version, MgSpan span)
{
  MgVersionSource source = mg_melodies_get_source (session->melodies);

  mg_notices_withdraw (session->notices, "device");
  if (source.state->targets == NULL && version != &mg_version_recording)
    {
      mg_notices_toast (session->notices,
                        _ ("Until it is analysed, only the recording can be played."));
      version = &mg_version_recording;
    }
  if (mg_version_is_available (version, &source))
    mg_session_play (session, version, span);
  else
    mg_notices_toast (session->notices, _ (version->remedy));
}

static void
play (MG_ACTION_PARAMETERS)
{
  const MgVersion *version = mg_version_find (g_variant_get_string (parameter, NULL));
  MgView *view = MG_SESSION (session)->view;

  if (version == NULL)
    return;
  if (version->key != NULL)
    mg_view_choose_version (view, version);
  play_version (session, version, mg_view_get_playable (view));
}

static void
play_unless_playing (MgSession *session, MgSpan span)
{
  if (mg_player_is_playing (session->player))
    mg_player_stop (session->player);
  else
    play_version (session, mg_session_get_version (session), span);
}

/* On a tier, as in Praat, a cursor plays from there to the end of what is in view. */
static void
play_or_stop (MG_ACTION_PARAMETERS)
{
  MgView *view = MG_SESSION (session)->view;
  MgSpan span = mg_view_get_playable (view);

  if (view->on_tier && mg_span_contains (span, view->span.start) && view->span.start < span.end)
    span.start = view->span.start;
  play_unless_playing (session, span);
}

static void
play_visible (MG_ACTION_PARAMETERS)
{
  play_unless_playing (session, MG_SESSION (session)->view->visible);
}

static void
compare (MG_ACTION_PARAMETERS)
{
  MgSession *self = session;
  MgVersionSource source = mg_melodies_get_source (self->melodies);

  mg_notices_withdraw (self->notices, "device");
  mg_player_compare (self->player, self->sound, &source, mg_view_get_playable (self->view));
}

/* Escape backs out of one thing at a time, the most pressing first. */
static void
stop (MG_ACTION_PARAMETERS)
{
  MgSession *self = session;

  if (mg_document_in_gesture (self->document))
    mg_document_cancel_gesture (self->document);
  else if (mg_player_is_playing (self->player))
    mg_player_stop (self->player);
  else if (self->view->chosen->len > 0)
    mg_view_choose (self->view, -1, -1);
  else if (!self->view->on_tier)
    mg_view_mark (self->view, self->view->span.start, self->view->span.start);
}

static void
set_options (MG_ACTION_PARAMETERS)
{
  g_simple_action_set_state (action, parameter);
  mg_player_set_options (MG_SESSION (session)->player,
                         (MgPlayOptions){ mg_preferences_is_on (session, "loop"),
                                          mg_preferences_is_on (session, "hum") },
                         mg_preferences_is_on (session, "slow"));
}

/* The selection, or the cursor, with enough around it to judge it by. */
static void
play_around (MG_ACTION_PARAMETERS)
{
  const double context = 0.45;
  MgSession *self = session;
  MgSpan span = mg_view_get_scope (self->view);
  const MgVersion *version = &mg_version_momel;

  mg_player_stop (self->player);
  if (mg_player_get_version (self->player) == &mg_version_intsint)
    version = &mg_version_intsint;
  mg_session_play (self, version, (MgSpan){ MAX (0, span.start - context), span.end + context });
}

static void
report_failure (MgSession *session, const char *message)
{
  mg_notices_show (session->notices, "device", MG_NOTICE_WARNING, message, NULL);
}

static void
update (MgSession *session)
{
  mg_actions_enable (session, "play play-or-stop play-visible", session->sound != NULL);
  mg_actions_enable (session, "compare play-around",
                     mg_session_get_state (session)->targets != NULL);
}

void
mg_play_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "play", .activate = play, .parameter_type = "s" },
    { .name = "play-or-stop", .activate = play_or_stop },
    { .name = "play-visible", .activate = play_visible },
    { .name = "compare", .activate = compare },
    { .name = "stop", .activate = stop },
    { .name = "loop", .state = "false", .change_state = set_options },
    { .name = "hum", .state = "false", .change_state = set_options },
    { .name = "slow", .state = "false", .change_state = set_options },
    { .name = "play-around", .activate = play_around },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_preferences_add_action (session, "hear-on-release", "false", NULL);
  mg_listen (session->player, "failed", report_failure, session);
  mg_listen (session->document, "changed", update, session);
  update (session);
}
