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

static void
multiply (MG_ACTION_PARAMETERS)
{
  if (has_span (session) && g_variant_get_double (parameter) >= 0)
    mg_document_multiply_f0 (MG_SESSION (session)->document, get_span (session),
                             g_variant_get_double (parameter));
}

static void
restore (MG_ACTION_PARAMETERS)
{
  if (has_span (session))
    mg_document_restore_f0 (MG_SESSION (session)->document, get_span (session));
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
  if (has_candidates (session))
    mg_document_take_runners_up (MG_SESSION (session)->document, get_span (session));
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

static void
narrow (MG_ACTION_PARAMETERS)
{
  g_auto (GStrv) parts =
      g_regex_split_simple ("[\\s;–-]+|, ", g_variant_get_string (parameter, NULL), 0, 0);
  MgPitchRange range = { 0 };

  if (g_strv_length (parts) < 2 || !mg_number_parse (parts[0], &range.floor)
      || !mg_number_parse (parts[1], &range.ceiling) || range.floor == range.ceiling)
    mg_notices_toast (MG_SESSION (session)->notices, _ ("Type two numbers, such as 80 200."));
  else if (has_candidates (session))
    mg_document_narrow_f0 (
        MG_SESSION (session)->document, get_span (session),
        (MgPitchRange){ MIN (range.floor, range.ceiling), MAX (range.floor, range.ceiling) });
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
