/* Choosing how the targets are found, for the selected span or else for the whole recording.
 * Choices that follow one another start from the same state, and make one undo step. */
#include "base/names.h"
#include "commands/actions.h"
#include "melody/optimal.h"
#include "session/controller.h"

/* In a recording longer than this, what is in sight is fitted first. */
#define LONG_RECORDING 60.0

typedef struct
{
  MgFit fit;
  double closeness;
} Choice;

G_DECLARE_FINAL_TYPE (MgFitter, mg_fitter, MG, FITTER, MgController)

struct _MgFitter
{
  MgController parent;

  /* A series of choices. The base is NULL between series. */
  MgState *base;
  MgSpan span;
  Choice wanted;
  bool is_waiting;  /* what is wanted has changed since the task started */
  bool is_slow;     /* the task is the one that follows a preview */
  bool made_step;   /* the last undo step is of this series */
  bool is_applying; /* the document's change is of this series */
};

G_DEFINE_FINAL_TYPE (MgFitter, mg_fitter, MG_TYPE_CONTROLLER)

typedef struct
{
  MgState *base;
  MgSpan span;
  Choice choice;
  bool is_preview;
  MgState *result;
} Fitting;

/* A span has no setting of its own, so nothing is shown as chosen for it at first. */
static void
show_choice (MgFitter *self)
{
  MgSession *session = self->parent.session;
  const MgState *state = mg_session_get_state (session);
  Choice choice = { mg_settings_get_fit (&state->settings), state->settings.closeness };
  const char *name = mg_span_is_empty (session->view->span) ? mg_fit_names[choice.fit] : "";

  if (self->base != NULL)
    {
      choice = self->wanted;
      name = mg_fit_names[choice.fit];
    }
  mg_session_set_action_state (session, "fit", g_variant_new_string (name));
  mg_session_set_action_state (session, "closeness", g_variant_new_double (choice.closeness));
  mg_actions_enable (session, "fit closeness", state->targets != NULL && !state->provisional);
}

static void
end_series (MgFitter *self)
{
  if (self->is_applying)
    return;
  mg_task_cancel (&self->parent.task);
  g_clear_pointer (&self->base, mg_state_unref);
  show_choice (self);
}

/* Moving the cursor does not cancel what was asked for. */
static void
follow_span (MgFitter *self)
{
  if (self->parent.task == NULL)
    end_series (self);
}

static gboolean
work (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Fitting *fitting = data;

  fitting->result =
      mg_edit_fit (fitting->base, fitting->span, fitting->choice.fit, fitting->choice.closeness);
  return TRUE;
}

static void
free_fitting (gpointer data)
{
  mg_state_unref (((Fitting *) data)->base);
  g_clear_pointer (&((Fitting *) data)->result, mg_state_unref);
  g_free (data);
}

static void start (MgFitter *self, gboolean may_preview);

static void
apply (MgFitter *self, const MgState *state)
{
  MgDocument *document = self->parent.session->document;

  self->is_applying = true;
  if (self->made_step)
    self->made_step = mg_document_amend (document, state, _ ("Fit Targets"));
  else
    self->made_step = mg_document_apply (document, state, _ ("Fit Targets"));
  self->is_applying = false;
}

static void
finish (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgFitter *self = owner;
  const Fitting *fitting = data;

  if (!mg_session_can_edit (self->parent.session))
    {
      end_series (self);
      return;
    }
  apply (self, fitting->result);
  if (self->is_waiting || fitting->is_preview)
    start (self, self->is_waiting);
}

static void
start (MgFitter *self, gboolean may_preview)
{
  static const MgTaskKind kind = { work, finish, free_fitting };
  MgSpan visible = self->parent.session->view->visible;
  Fitting fitting = { mg_state_ref (self->base), self->span, self->wanted };

  if (may_preview && mg_span_is_empty (self->span)
      && self->base->duration > MAX (LONG_RECORDING, 2 * mg_span_length (visible)))
    {
      fitting.span = visible;
      fitting.is_preview = true;
    }
  self->is_waiting = false;
  self->is_slow = !may_preview;
  mg_task_start (&self->parent.task, &kind, self, g_memdup2 (&fitting, sizeof fitting));
}

static gboolean
is_same_scope (MgSpan a, MgSpan b)
{
  return (mg_span_is_empty (a) && mg_span_is_empty (b)) || (a.start == b.start && a.end == b.end);
}

static void
choose (MgFitter *self, Choice choice)
{
  MgSession *session = self->parent.session;

  if (!mg_session_can_edit (session))
    return;
  if (self->base == NULL || !is_same_scope (self->span, session->view->span))
    {
      end_series (self);
      self->base = mg_state_ref (mg_session_get_state (session));
      self->span = session->view->span;
      self->made_step = false;
    }
  self->wanted = choice;
  self->is_waiting = true;

  /* A quick result is let through, or else nothing would be seen while a slider moves. */
  if (self->parent.task == NULL || self->is_slow)
    start (self, TRUE);
  show_choice (self);
}

static void
set_fit (MG_ACTION_PARAMETERS_OF (data))
{
  MgFitter *self = data;
  int fit = mg_name_find (mg_fit_names, g_variant_get_string (parameter, NULL));
  double closeness = mg_session_get_state (self->parent.session)->settings.closeness;

  if (fit >= 0)
    choose (self, (Choice){ (MgFit) fit, self->base != NULL ? self->wanted.closeness : closeness });
}

static void
set_closeness (MG_ACTION_PARAMETERS_OF (self))
{
  double closeness = g_variant_get_double (parameter);

  if (closeness >= 0 && closeness <= MG_MOST_CLOSENESS)
    choose (self, (Choice){ MG_FIT_OPTIMAL, closeness });
}

static void
dispose (GObject *object)
{
  g_clear_pointer (&MG_FITTER (object)->base, mg_state_unref);
  G_OBJECT_CLASS (mg_fitter_parent_class)->dispose (object);
}

static void
mg_fitter_class_init (MgFitterClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
}

static void
mg_fitter_init (G_GNUC_UNUSED MgFitter *self)
{
}

void
mg_fit_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "fit", .parameter_type = "s", .state = "''", .change_state = set_fit },
    { .name = "closeness", .parameter_type = "d", .state = "0.0", .change_state = set_closeness },
  };
  MgFitter *self =
      mg_controller_new (mg_fitter_get_type (), session, entries, G_N_ELEMENTS (entries));

  mg_listen (session->document, "changed", end_series, self);
  mg_listen (session->view, "span-changed", follow_span, self);
  show_choice (self);
}
