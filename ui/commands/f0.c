/* Correcting the F0 in the selected span. */
#include "base/number.h"
#include "commands/actions.h"
#include "document/pitch-edits.h"
#include "timeline/timeline.h"

static MgSpan
get_span (MgSession *session)
{
  return session->view->span;
}

static gboolean
has_span (MgSession *session)
{
  if (mg_span_is_empty (get_span (session)))
    mg_notices_toast (session->notices,
                      _ ("Select a span first: drag, or press Ctrl+Shift+Right."));
  return !mg_span_is_empty (get_span (session));
}

/* @before is the state before the edit. */
static void
tell (MgSession *session, const MgState *before)
{
  MgSpan span = get_span (session);
  int count = mg_track_count_differences (before->track, mg_session_get_state (session)->track);
  g_autofree char *text =
      count > 0 ? g_strdup_printf (_ ("%s: %.0f ms of F0 changed between %.2f and %.2f s."),
                                   mg_document_get_undo_name (session->document),
                                   1000 * count * before->track->step, span.start, span.end)
                : g_strdup (_ ("The F0 in this span stays as it was."));

  if (span.end < session->view->visible.start || span.start > session->view->visible.end)
    mg_view_reveal (session->view, (span.start + span.end) / 2);
  mg_notices_toast (session->notices, text);
}

static void
multiply (MG_ACTION_PARAMETERS)
{
  g_autoptr (MgState) before = mg_state_ref (mg_session_get_state (session));

  if (!has_span (session) || !(g_variant_get_double (parameter) >= 0))
    return;
  mg_document_multiply_f0 (MG_SESSION (session)->document, get_span (session),
                           g_variant_get_double (parameter));
  tell (session, before);
}

static void
restore (MG_ACTION_PARAMETERS)
{
  g_autoptr (MgState) before = mg_state_ref (mg_session_get_state (session));

  if (!has_span (session))
    return;
  mg_document_restore_f0 (MG_SESSION (session)->document, get_span (session));
  tell (session, before);
}

static gboolean
has_candidates (MgSession *session)
{
  if (mg_session_get_state (session)->lattice == NULL)
    mg_notices_show (session->notices, "analysis", MG_NOTICE_INFO,
                     _ ("This needs Melograph’s own analysis, and this F0 came from Praat."),
                     _ ("_Use Melograph’s F0"), "win.reanalyse", NULL);
  return mg_session_get_state (session)->lattice != NULL && has_span (session);
}

static void
take_runners_up (MG_ACTION_PARAMETERS)
{
  g_autoptr (MgState) before = mg_state_ref (mg_session_get_state (session));

  if (!has_candidates (session))
    return;
  mg_document_take_runners_up (MG_SESSION (session)->document, get_span (session));
  tell (session, before);
}

static void
ask_range (MG_ACTION_PARAMETERS)
{
  double median = mg_statistics_get (MG_SESSION (session)->statistics)->median;
  g_autofree char *text = g_strdup_printf ("%.0f %.0f", 0.7 * median, 1.5 * median);

  if (has_candidates (session))
    mg_timeline_prompt (MG_TIMELINE (MG_SESSION (session)->timeline),
                        _ ("Lowest and highest F0 in this span, in hertz"), text, "win.narrow-f0");
}

gboolean
mg_actions_read_range (MgSession *session, GVariant *text, MgPitchRange *range)
{
  g_auto (GStrv) parts =
      g_regex_split_simple ("[\\s;–-]+|, ", g_variant_get_string (text, NULL), 0, 0);
  double first = 0;
  double second = 0;

  if (g_strv_length (parts) < 2 || !mg_number_parse (parts[0], &first)
      || !mg_number_parse (parts[1], &second) || first == second)
    {
      mg_notices_toast (session->notices, _ ("Type two numbers, such as 80 200."));
      return FALSE;
    }
  *range = (MgPitchRange){ MIN (first, second), MAX (first, second) };
  return TRUE;
}

static void
narrow (MG_ACTION_PARAMETERS)
{
  g_autoptr (MgState) before = mg_state_ref (mg_session_get_state (session));
  MgPitchRange range = { 0 };

  if (!mg_actions_read_range (session, parameter, &range) || !has_candidates (session))
    return;
  mg_document_narrow_f0 (MG_SESSION (session)->document, get_span (session), range);
  tell (session, before);
}

static void
update (MgSession *session)
{
  gboolean ready = mg_session_can_edit (session);

  mg_actions_enable (session, "multiply-f0 take-runners-up ask-f0-range narrow-f0", ready);
  mg_actions_enable (session, "restore-f0",
                     ready && mg_session_get_state (session)->measured != NULL);
}

void
mg_f0_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "multiply-f0", .activate = multiply, .parameter_type = "d" },
    { .name = "restore-f0", .activate = restore },
    { .name = "take-runners-up", .activate = take_runners_up },
    { .name = "ask-f0-range", .activate = ask_range },
    { .name = "narrow-f0", .activate = narrow, .parameter_type = "s" },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_actions_follow (session, update);
}
