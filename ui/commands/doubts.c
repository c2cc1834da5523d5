/* Going through the doubtful places, the weightiest first. The ranking changes with each edit, so
 * what is remembered is where the user has been. */
#include "commands/actions.h"
#include "document/tier-edits.h"
#include "session/controller.h"

/* A view wider than this is narrowed, so that the place can be seen. */
#define WIDEST 4.0

G_DECLARE_FINAL_TYPE (MgDoubtTour, mg_doubt_tour, MG, DOUBT_TOUR, MgController)

struct _MgDoubtTour
{
  MgController parent;

  GArray *visited; /* of MgDoubt, in the order of the visits */
  int at;          /* among those, or -1 */
  bool waiting;    /* for the ranking to catch up with an edit */
};

G_DEFINE_FINAL_TYPE (MgDoubtTour, mg_doubt_tour, MG_TYPE_CONTROLLER)

static gboolean
was_visited (MgDoubtTour *self, const MgDoubt *doubt)
{
  for (guint i = 0; i < self->visited->len; i++)
    if (mg_doubt_is_same_place (&g_array_index (self->visited, MgDoubt, i), doubt))
      return TRUE;
  return FALSE;
}

static void
offer (MgDoubtTour *self, MgRemedy *remedy)
{
  mg_melodies_take_remedy (self->parent.session->melodies, remedy);
}

static void
tell (MgDoubtTour *self, const MgDoubt *place, const char *text)
{
  MgNotices *notices = self->parent.session->notices;
  const MgRemedy *remedy = mg_melodies_get_remedy (self->parent.session->melodies);
  const char *dismissal = place->kind == MG_DOUBT_UNSURE_LABEL ? _ ("_Confirm") : _ ("_Dismiss");
  g_autofree char *with_remedy =
      remedy != NULL ? g_strjoin (" ", text, mg_remedy_explain (remedy), NULL) : NULL;

  if (remedy != NULL)
    mg_notices_show (notices, "doubt", MG_NOTICE_INFO, with_remedy, _ ("_Hear It (5)"),
                     "win.play-remedy", _ ("Ta_ke It (6)"), "win.take-remedy", dismissal,
                     "win.dismiss-doubt", _ ("_Next"), "win.next-doubt", NULL);
  else
    mg_notices_show (notices, "doubt", MG_NOTICE_INFO, text, _ ("_Listen"), "win.play-around",
                     dismissal, "win.dismiss-doubt", _ ("_Next"), "win.next-doubt", NULL);
}

/* As things stand: an edit may have changed the reason, or removed it. */
static void
explain (MgDoubtTour *self)
{
  MgSession *session = self->parent.session;
  const GArray *doubts = mg_statistics_get (session->statistics)->doubts;
  const MgDoubt *place = &g_array_index (self->visited, MgDoubt, self->at);
  const MgDoubt *present = NULL;
  guint n_places = self->visited->len;
  g_autofree char *reason = NULL;
  g_autofree char *text = NULL;

  for (guint i = 0; i < doubts->len; i++)
    {
      const MgDoubt *doubt = &g_array_index (doubts, MgDoubt, i);

      n_places += !was_visited (self, doubt);
      if (present == NULL && mg_doubt_is_same_place (doubt, place))
        present = doubt;
    }
  if (present != NULL && mg_statistics_are_current (session->statistics))
    offer (self, mg_remedy_find (mg_session_get_state (session), present));
  else
    offer (self, NULL);
  reason =
      present != NULL ? mg_doubt_explain (present) : g_strdup (_ ("It is no longer doubtful."));
  text = g_strdup_printf (_ ("Place %d of %u, worst first, at %.2f s. %s"), self->at + 1, n_places,
                          place->time, reason);
  tell (self, place, text);
}

static void
show (MgDoubtTour *self)
{
  MgSession *session = self->parent.session;
  const MgDoubt *doubt = &g_array_index (self->visited, MgDoubt, self->at);
  int target = doubt->kind == MG_DOUBT_LONE_TARGET || doubt->kind == MG_DOUBT_POOR_TONE
                   ? mg_targets_nearest (session->view->targets, doubt->time, MG_DOUBT_REACH)
                   : -1;

  if (mg_span_length (session->view->visible) > WIDEST)
    mg_view_show (session->view, (MgSpan){ doubt->time - WIDEST / 3, doubt->time + WIDEST / 3 });
  mg_view_reveal (session->view, doubt->time);
  mg_view_focus_tier (session->view, FALSE);
  mg_view_choose (session->view, target, target);
  mg_view_mark (session->view, target >= 0 ? doubt->time : doubt->span.start,
                target >= 0 ? doubt->time : doubt->span.end);
  if (doubt->kind == MG_DOUBT_UNSURE_LABEL)
    mg_view_choose_in (session->view,
                       mg_state_find_made_tier (mg_session_get_state (session), "tones"),
                       doubt->time);
  explain (self);
  mg_session_enable_action (session, "dismiss-doubt", TRUE);
}

static void
start_over (MgDoubtTour *self)
{
  g_array_set_size (self->visited, 0);
  self->at = -1;
  self->waiting = false;
  offer (self, NULL);
  mg_session_enable_action (self->parent.session, "dismiss-doubt", FALSE);
  mg_notices_withdraw (self->parent.session->notices, "doubt");
}

static void
go_on (MgDoubtTour *self)
{
  MgSession *session = self->parent.session;
  const GArray *doubts = mg_statistics_get (session->statistics)->doubts;

  self->waiting = !mg_statistics_are_current (session->statistics);
  if (self->waiting || !mg_session_can_edit (session))
    return;
  for (guint i = 0; self->at + 1 == (int) self->visited->len && i < doubts->len; i++)
    if (!was_visited (self, &g_array_index (doubts, MgDoubt, i)))
      g_array_append_val (self->visited, g_array_index (doubts, MgDoubt, i));

  if (self->at + 1 < (int) self->visited->len)
    {
      self->at++;
      show (self);
    }
  else
    {
      mg_notices_toast (session->notices, self->at >= 0 ? _ ("That was the last doubtful place.")
                                                        : _ ("Nothing looks doubtful."));
      start_over (self);
    }
}

static void
catch_up (MgDoubtTour *self)
{
  if (self->waiting)
    go_on (self);
  else if (self->at >= 0 && mg_notices_is_shown (self->parent.session->notices, "doubt")
           && !mg_document_in_gesture (self->parent.session->document))
    explain (self);
}

static void
next (MG_ACTION_PARAMETERS_OF (self))
{
  go_on (self);
}

static void
previous (MG_ACTION_PARAMETERS_OF (data))
{
  MgDoubtTour *self = data;

  if (self->at > 0 && mg_session_can_edit (self->parent.session))
    {
      self->at--;
      show (self);
    }
}

static void
dismiss (MG_ACTION_PARAMETERS_OF (data))
{
  MgDoubtTour *self = data;

  if (mg_session_can_edit (self->parent.session))
    {
      const MgDoubt *doubt = &g_array_index (self->visited, MgDoubt, self->at);

      if (doubt->kind == MG_DOUBT_UNSURE_LABEL)
        mg_document_confirm_labels (self->parent.session->document,
                                    (MgSpan){ doubt->time, doubt->time });
      else
        mg_document_dismiss_doubt (self->parent.session->document, doubt->time);
      go_on (self);
    }
}

static void
play_remedy (MG_ACTION_PARAMETERS_OF (self))
{
  const double context = 0.3;
  MgSession *session = MG_DOUBT_TOUR (self)->parent.session;
  const MgRemedy *remedy = mg_melodies_get_remedy (session->melodies);
  const MgVersion *version =
      remedy->kind == MG_REMEDY_RELABEL ? &mg_version_intsint : &mg_version_momel;
  MgSpan span = { MAX (0, remedy->span.start - context), remedy->span.end + context };
  g_autoptr (MgProsody) prosody =
      mg_version_make (version, &(MgVersionSource){ .state = remedy->state });

  /* The notice has gone if its button was pressed, but the choice is still to be made. */
  explain (self);
  mg_player_stop (session->player);
  mg_player_play (session->player, session->sound, prosody, span, version);
}

static void
take_remedy (MG_ACTION_PARAMETERS_OF (self))
{
  MgSession *session = MG_DOUBT_TOUR (self)->parent.session;
  g_autoptr (MgState) mended = mg_state_ref (mg_melodies_get_remedy (session->melodies)->state);

  if (mg_session_can_edit (session))
    {
      mg_document_apply (session->document, mended, _ ("Take Remedy"));
      go_on (self);
    }
}

static void
follow_remedy (MgSession *session)
{
  mg_actions_enable (session, "play-remedy take-remedy",
                     mg_melodies_get_remedy (session->melodies) != NULL);
}

static void
follow_notice (MgDoubtTour *self)
{
  if (!mg_notices_is_shown (self->parent.session->notices, "doubt"))
    offer (self, NULL);
}

static void
finalize (GObject *object)
{
  g_array_unref (MG_DOUBT_TOUR (object)->visited);
  G_OBJECT_CLASS (mg_doubt_tour_parent_class)->finalize (object);
}

static void
mg_doubt_tour_class_init (MgDoubtTourClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_doubt_tour_init (MgDoubtTour *self)
{
  self->visited = g_array_new (FALSE, FALSE, sizeof (MgDoubt));
}

void
mg_doubt_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "next-doubt", .activate = next },
    { .name = "previous-doubt", .activate = previous },
    { .name = "dismiss-doubt", .activate = dismiss },
    { .name = "play-remedy", .activate = play_remedy },
    { .name = "take-remedy", .activate = take_remedy },
  };
  MgDoubtTour *self =
      mg_controller_new (mg_doubt_tour_get_type (), session, entries, G_N_ELEMENTS (entries));

  mg_listen (session, "opened", start_over, self);
  mg_listen (session->statistics, "changed", catch_up, self);
  mg_listen (session->melodies, "changed", follow_remedy, session);
  mg_listen (session->notices, "closed", follow_notice, self);
  follow_remedy (session);
  start_over (self);
}
