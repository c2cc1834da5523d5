/* Editing several targets as one shape. */
#include "commands/actions.h"
#include "formats/plugin.h"

static void
scale (MG_ACTION_PARAMETERS)
{
  MgSession *self = session;

  if (fabs (g_variant_get_double (parameter)) <= 100)
    mg_document_scale_targets (self->document, mg_view_get_choice (self->view),
                               g_variant_get_double (parameter));
}

static void
snap (MG_ACTION_PARAMETERS)
{
  mg_document_snap_targets (MG_SESSION (session)->document,
                            mg_view_get_choice (MG_SESSION (session)->view));
}

/* A selected target may have been moved out of the span that it came from. */
static void
reset (MG_ACTION_PARAMETERS)
{
  MgSession *self = session;
  MgChoice choice = mg_view_get_choice (self->view);
  const MgTargets *targets = self->view->targets;
  MgSpan span = mg_view_get_scope (self->view);

  if (mg_span_is_empty (self->view->span))
    {
      span.start = choice.at[0] > 0 ? targets->at[choice.at[0] - 1].time + 1e-6 : -G_MAXDOUBLE;
      span.end = choice.at[choice.len - 1] + 1 < targets->len
                     ? targets->at[choice.at[choice.len - 1] + 1].time
                     : G_MAXDOUBLE;
    }
  mg_document_reset_targets (self->document, span);
}

/* As the lines of a .momel file, so that a contour can go to another window, or to a spreadsheet.
 */
static void
copy (MG_ACTION_PARAMETERS)
{
  MgView *view = MG_SESSION (session)->view;
  g_autofree bool *flags = mg_view_flag_scope (view);
  g_autoptr (MgTargets) contour = mg_targets_new ();
  g_autofree char *text = NULL;

  for (guint i = 0; i < view->targets->len; i++)
    if (flags[i])
      mg_targets_append (contour, view->targets->at[i]);
  text = g_strdelimit (mg_momel_format (contour), " ", '\t');
  gdk_clipboard_set_text (gtk_widget_get_clipboard (MG_SESSION (session)->timeline), text);
}

static void
paste_text (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (MgSession) session = data;
  g_autofree char *raw = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autofree char *text = g_utf8_make_valid (raw != NULL ? raw : "", -1);
  g_autoptr (MgTargets) contour = mg_momel_parse (text, "", NULL);
  MgView *view = session->view;
  MgSpan span = view->span;

  if (session->window == NULL || !mg_session_can_edit (session))
    return;
  if (contour == NULL || contour->len == 0)
    {
      mg_notices_toast (session->notices,
                        _ ("The clipboard holds no targets: lines of milliseconds and hertz."));
      return;
    }
  if (mg_span_is_empty (span))
    span.start = span.end =
        view->anchor >= 0 ? view->targets->at[mg_view_get_choice (view).at[0]].time : span.start;
  span = mg_document_paste_targets (session->document, contour, span);
  if (mg_targets_search (view->targets, span.start) < mg_targets_search (view->targets, span.end))
    mg_view_choose (view, (int) mg_targets_search (view->targets, span.start),
                    (int) mg_targets_search (view->targets, span.end) - 1);
}

static void
paste (MG_ACTION_PARAMETERS)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (MG_SESSION (session)->timeline), NULL,
                                 paste_text, g_object_ref (session));
}

static void
set_linear (MG_ACTION_PARAMETERS)
{
  mg_document_set_linear (MG_SESSION (session)->document, g_variant_get_boolean (parameter));
}

static void
update (MgSession *session)
{
  gboolean editable = mg_session_can_edit (session);

  mg_actions_enable (session, "paste linear", editable);
  mg_actions_enable (session, "snap", editable && session->view->chosen->len > 0);
  mg_actions_enable (session, "scale", editable && session->view->chosen->len > 1);
  mg_actions_enable (session, "copy reset",
                     editable && !mg_span_is_empty (mg_view_get_scope (session->view)));
  mg_session_set_action_state (session, "linear",
                               g_variant_new_boolean (mg_session_get_state (session)->linear));
}

void
mg_contour_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "scale", .activate = scale, .parameter_type = "d" },
    { .name = "snap", .activate = snap },
    { .name = "reset", .activate = reset },
    { .name = "copy", .activate = copy },
    { .name = "paste", .activate = paste },
    { .name = "linear", .state = "false", .change_state = set_linear },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_actions_follow (session, update);
}
