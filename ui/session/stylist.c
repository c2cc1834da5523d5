#include "session/stylist.h"

#include "annotate/syllables.h"
#include "session/controller.h"

/* The comb filter's result is kept for as long as the sound is the same. */
typedef struct
{
  MgSound *sound;
  GBytes *comb;
  MgTiers *tiers;
  MgRoles roles;
  MgStylisation stylisation;
} Work;

G_DECLARE_FINAL_TYPE (MgStylist, mg_stylist, MG, STYLIST, MgController)

struct _MgStylist
{
  MgController parent;
  Work done;
};

G_DEFINE_FINAL_TYPE (MgStylist, mg_stylist, MG_TYPE_CONTROLLER)

static void
clear_work (Work *work)
{
  g_clear_pointer (&work->sound, mg_sound_unref);
  g_clear_pointer (&work->comb, g_bytes_unref);
  g_clear_pointer (&work->tiers, mg_tiers_unref);
  g_clear_pointer (&work->stylisation.bottom_up, g_array_unref);
  g_clear_pointer (&work->stylisation.top_down, g_array_unref);
}

static void
free_work (gpointer work)
{
  clear_work (work);
  g_free (work);
}

static gboolean
stylise (gpointer data, const MgJob *job, GError **error)
{
  Work *work = data;

  if (work->comb == NULL)
    {
      MgSeries *comb = mg_comb_filter (work->sound, work->sound->duration, job, error);

      if (comb == NULL)
        return FALSE;
      work->comb = g_bytes_new_take (comb, sizeof *comb);
    }
  work->stylisation.bottom_up =
      mg_syllables_stylise (work->tiers, &work->roles, g_bytes_get_data (work->comb, NULL), FALSE);
  work->stylisation.top_down =
      mg_syllables_stylise (work->tiers, &work->roles, g_bytes_get_data (work->comb, NULL), TRUE);
  return TRUE;
}

static void follow (MgStylist *self);

static void
take_work (gpointer owner, gpointer data, const GError *error)
{
  MgStylist *self = owner;
  Work old = self->done;

  self->done = *(Work *) data;
  *(Work *) data = old;
  mg_melodies_set_stylisation (self->parent.session->melodies, self->done.stylisation);
  if (error != NULL)
    mg_notices_show (self->parent.session->notices, "read", MG_NOTICE_ERROR, error->message, NULL);
  follow (self);
}

static gboolean
is_current (const Work *work, const MgSound *sound, MgView *view)
{
  return work->sound == sound
         && mg_roles_find (&work->roles, work->tiers, MG_ROLE_TUNES)
                == mg_view_find_role (view, MG_ROLE_TUNES)
         && mg_roles_find (&work->roles, work->tiers, MG_ROLE_SYLLABLES)
                == mg_view_find_role (view, MG_ROLE_SYLLABLES);
}

static void
start_over (MgStylist *self)
{
  mg_task_cancel (&self->parent.task);
  if (self->done.sound == NULL)
    return;
  clear_work (&self->done);
  mg_melodies_set_stylisation (self->parent.session->melodies, self->done.stylisation);
}

static void
follow (MgStylist *self)
{
  static const MgTaskKind kind = { stylise, take_work, free_work };
  MgSession *session = self->parent.session;
  const MgTiers *tiers = mg_session_get_state (session)->tiers;
  gboolean wanted = mg_view_find_role (session->view, MG_ROLE_TUNES) != NULL
                    && mg_view_find_role (session->view, MG_ROLE_SYLLABLES) != NULL;
  Work work = { 0 };

  if (!wanted || (self->done.sound != NULL && self->done.sound != session->sound))
    start_over (self);
  if (!wanted || self->parent.task != NULL
      || is_current (&self->done, session->sound, session->view))
    return;
  work = (Work){ mg_sound_ref (session->sound),
                 self->done.comb != NULL ? g_bytes_ref (self->done.comb) : NULL,
                 mg_tiers_ref (tiers), session->view->roles };
  mg_task_start (&self->parent.task, &kind, self, g_memdup2 (&work, sizeof work));
}

static void
finalize (GObject *object)
{
  clear_work (&MG_STYLIST (object)->done);
  G_OBJECT_CLASS (mg_stylist_parent_class)->finalize (object);
}

static void
mg_stylist_class_init (MgStylistClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_stylist_init (G_GNUC_UNUSED MgStylist *self)
{
}

void
mg_stylist_add (MgSession *session)
{
  MgStylist *self = mg_controller_new (mg_stylist_get_type (), session, NULL, 0);
  g_autoptr (GPropertyAction) top_down =
      g_property_action_new ("top-down", session->melodies, "top-down");

  g_action_map_add_action (G_ACTION_MAP (session->window), G_ACTION (top_down));
  mg_listen (session->view, "options-changed", follow, self);
  mg_listen (session->document, "changed", follow, self);
}
