#include "commands/actions.h"
#include "document/step.h"
#include "document/variants.h"

static MgDocument *
get_document (MgSession *session)
{
  return session->document;
}

static MgChoice
get_choice (MgSession *session)
{
  return mg_view_get_choice (session->view);
}

/* If a target of a variant is selected, the commands work on that. */
typedef struct
{
  guint variant;
  guint target;
} Handle;

static gboolean
get_handle (MgSession *session, Handle *handle)
{
  int target = mg_melodies_get_chosen (session->melodies);

  *handle = (Handle){ (guint) mg_melodies_get_variant (session->melodies), (guint) target };
  return target >= 0;
}

/* An undo that cannot be seen looks like none. */
static void
travel (MgSession *session, void (*move) (MgDocument *))
{
  g_autoptr (MgState) before = mg_state_ref (mg_session_get_state (session));
  MgSpan visible = session->view->visible;
  MgSpan changed;

  move (session->document);
  if (mg_step_measure (before, mg_session_get_state (session), &changed)
      && (changed.end < visible.start || changed.start > visible.end))
    mg_view_reveal (session->view, MAX (changed.start, 0));
}

static void
undo (MG_ACTION_PARAMETERS)
{
  travel (session, mg_document_undo);
}

static void
redo (MG_ACTION_PARAMETERS)
{
  travel (session, mg_document_redo);
}

static void
move (MgSession *session, double seconds, double semitones)
{
  Handle handle;

  if (!isfinite (seconds) || !isfinite (semitones))
    return;
  if (get_handle (session, &handle))
    {
      mg_document_move_in_variant (session->document, handle.variant, handle.target, seconds,
                                   semitones);
      return;
    }
  mg_document_move_targets (session->document, get_choice (session), seconds, semitones);
  mg_view_reveal (session->view, mg_view_get_point (session->view));
}

static void
transpose (MG_ACTION_PARAMETERS)
{
  move (session, 0, g_variant_get_double (parameter));
}

static void
shift (MG_ACTION_PARAMETERS)
{
  move (session, g_variant_get_double (parameter), 0);
}

static void
set_tone (MG_ACTION_PARAMETERS)
{
  MgTone tone = MG_TONE_MID;
  Handle handle;

  if (get_handle (session, &handle))
    {
      if (mg_tone_parse (g_variant_get_string (parameter, NULL), &tone))
        mg_document_set_tone_in_variant (get_document (session), handle.variant, handle.target,
                                         tone);
      return;
    }

  /* The tones that can be set are the document's, so those are shown again. */
  g_action_group_change_action_state (G_ACTION_GROUP (MG_SESSION (session)->window), "coding",
                                      g_variant_new_string ("2007"));

  if (mg_tone_parse (g_variant_get_string (parameter, NULL), &tone))
    mg_document_pin_tones (get_document (session), get_choice (session), tone);
  else if (g_ascii_strcasecmp (g_variant_get_string (parameter, NULL), "A") == 0)
    mg_document_unpin_tones (get_document (session), get_choice (session));
}

/* At the cursor, or else halfway from the selected target to the next. */
static void
add_target (MG_ACTION_PARAMETERS)
{
  MgView *view = MG_SESSION (session)->view;
  const MgState *state = mg_session_get_state (session);
  guint next = (guint) view->focus + 1;
  double time = mg_view_get_point (view);
  int index = -1;

  if (view->focus >= 0)
    time =
        (time + (next < state->targets->len ? state->targets->at[next].time : state->duration)) / 2;
  index = mg_document_add_target (get_document (session), time, mg_state_guess_pitch (state, time));
  if (index < 0)
    {
      mg_notices_toast (MG_SESSION (session)->notices, _ ("There is a target there already."));
      return;
    }
  mg_view_choose (view, index, index);
  mg_view_reveal (view, time);
}

/* The cursor takes their place, so that Left and Right go on from there. */
static void
delete_targets (MG_ACTION_PARAMETERS)
{
  MgView *view = MG_SESSION (session)->view;
  double time = mg_view_get_point (view);
  Handle handle;

  if (get_handle (session, &handle))
    {
      mg_document_remove_from_variant (get_document (session), handle.variant, handle.target);
      return;
    }
  mg_document_remove_targets (get_document (session), get_choice (session));
  if (mg_span_is_empty (view->span))
    mg_view_mark (view, time, time);
}

static void
recode (MG_ACTION_PARAMETERS)
{
  mg_document_recode (get_document (session));
}

static void
fit_register (MG_ACTION_PARAMETERS)
{
  mg_document_fit_register (get_document (session));
}

static void
set_done (MG_ACTION_PARAMETERS)
{
  mg_document_set_done (get_document (session), g_variant_get_boolean (parameter));
}

static void
update (MgSession *session)
{
  gboolean editable = mg_session_can_edit (session);

  mg_actions_enable (
      session, "transpose shift set-tone delete-targets",
      editable
          && (get_choice (session).len > 0 || mg_melodies_get_chosen (session->melodies) >= 0));
  mg_actions_enable (session, "add-target recode fit-register done", editable);
  mg_session_set_action_state (session, "done",
                               g_variant_new_boolean (mg_session_get_state (session)->done));
  mg_session_enable_action (session, "undo", mg_document_get_undo_name (session->document) != NULL);
  mg_session_enable_action (session, "redo", mg_document_get_redo_name (session->document) != NULL);
}

void
mg_edit_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "undo", .activate = undo },
    { .name = "redo", .activate = redo },
    { .name = "transpose", .activate = transpose, .parameter_type = "d" },
    { .name = "shift", .activate = shift, .parameter_type = "d" },
    { .name = "set-tone", .activate = set_tone, .parameter_type = "s" },
    { .name = "add-target", .activate = add_target },
    { .name = "delete-targets", .activate = delete_targets },
    { .name = "recode", .activate = recode },
    { .name = "fit-register", .activate = fit_register },
    { .name = "done", .state = "false", .change_state = set_done },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_listen (session->melodies, "changed", update, session);
  mg_actions_follow (session, update);
}
