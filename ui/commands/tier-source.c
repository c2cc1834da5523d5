/* Telling how the tiers were read: from ELAN's file, or in an encoding that was guessed and can be
 * changed. */
#include "commands/actions.h"
#include "formats/tier-file.h"
#include "session/controller.h"
#include "timeline/timeline.h"

G_DECLARE_FINAL_TYPE (MgTierSource, mg_tier_source, MG, TIER_SOURCE, MgController)

struct _MgTierSource
{
  MgController parent;

  MgFingerprint told; /* of the file that was last looked at */
};

G_DEFINE_FINAL_TYPE (MgTierSource, mg_tier_source, MG_TYPE_CONTROLLER)

typedef struct
{
  MgState *state;
  const char *encoding; /* interned */
  MgState *result;
} Reading;

static void
free_reading (gpointer data)
{
  mg_state_unref (((Reading *) data)->state);
  g_clear_pointer (&((Reading *) data)->result, mg_state_unref);
  g_free (data);
}

static void
start (MgTierSource *self, const MgTaskKind *kind, const char *encoding)
{
  Reading reading = { mg_state_ref (mg_session_get_state (self->parent.session)),
                      g_intern_string (encoding) };

  mg_task_start (&self->parent.task, kind, self->parent.session,
                 g_memdup2 (&reading, sizeof reading));
}

static gboolean
guess (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  ((Reading *) data)->encoding = mg_import_guess_encoding (&((Reading *) data)->state->links);
  return TRUE;
}

static void
tell (gpointer session, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgNotices *notices = MG_SESSION (session)->notices;
  const Reading *reading = data;
  const MgLinks *links = &reading->state->links;
  g_autofree char *name = mg_companions_describe (links, MG_COMPANION_BIT (MG_COMPANION_TEXTGRID));
  g_autofree char *text = NULL;

  if (mg_tier_file_is_elan (links->textgrid_path))
    {
      text = g_strdup_printf (
          _ ("The tiers are from %s. Saving does not change that file; export to pass your edits on."),
          name);
      mg_notices_show (notices, "tier-source", MG_NOTICE_INFO, text, NULL);
    }
  else if (reading->encoding != NULL && !mg_state_has_edited_tiers (reading->state))
    {
      text = g_strdup_printf (_ ("The encoding of %s was guessed to be %s. Are the letters right?"),
                              name, reading->encoding);
      mg_notices_show (notices, "tier-source", MG_NOTICE_INFO, text, _ ("Choose _Another…"),
                       "win.ask-encoding", NULL);
    }
  else
    mg_notices_withdraw (notices, "tier-source");
}

static void
follow_document (MgTierSource *self)
{
  static const MgTaskKind kind = { guess, tell, free_reading };
  const MgLinks *links = &mg_session_get_state (self->parent.session)->links;

  if (links->companions[MG_COMPANION_TEXTGRID] != self->told && links->sound_path != NULL)
    start (self, &kind, NULL);
  self->told = links->companions[MG_COMPANION_TEXTGRID];
  mg_actions_enable (self->parent.session, "ask-encoding textgrid-encoding",
                     mg_session_can_edit (self->parent.session) && self->told != MG_NO_FINGERPRINT
                         && !mg_tier_file_is_elan (links->textgrid_path));
}

static void
start_over (MgTierSource *self)
{
  self->told = MG_NO_FINGERPRINT;
  mg_task_cancel (&self->parent.task);
  follow_document (self);
}

static gboolean
read_again (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Reading *reading = data;

  reading->result = mg_import_in_encoding (reading->state, reading->encoding, error);
  return reading->result != NULL;
}

static void
take_tiers (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  const Reading *reading = data;

  if (error != NULL)
    mg_notices_show (session->notices, "tier-source", MG_NOTICE_ERROR, error->message,
                     _ ("Choose _Another…"), "win.ask-encoding", NULL);
  else if (mg_session_get_state (session) != reading->state || !mg_session_can_edit (session))
    g_action_group_activate_action (G_ACTION_GROUP (session->window), "textgrid-encoding",
                                    g_variant_new_string (reading->encoding));
  else
    mg_document_apply (session->document, reading->result, _ ("Change Encoding"));
}

static void
set_encoding (MG_ACTION_PARAMETERS_OF (self))
{
  static const MgTaskKind kind = { read_again, take_tiers, free_reading };

  start (self, &kind, g_variant_get_string (parameter, NULL));
}

static void
ask_encoding (MG_ACTION_PARAMETERS_OF (self))
{
  mg_timeline_prompt (MG_TIMELINE (MG_TIER_SOURCE (self)->parent.session->timeline),
                      _ ("Encoding, such as cp1250, cp1251 or gbk"), "", "win.textgrid-encoding");
}

static void
mg_tier_source_class_init (G_GNUC_UNUSED MgTierSourceClass *class)
{
}

static void
mg_tier_source_init (G_GNUC_UNUSED MgTierSource *self)
{
}

void
mg_tier_source_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-encoding", .activate = ask_encoding },
    { .name = "textgrid-encoding", .activate = set_encoding, .parameter_type = "s" },
  };
  MgTierSource *self =
      mg_controller_new (mg_tier_source_get_type (), session, entries, G_N_ELEMENTS (entries));

  mg_listen (session, "opened", start_over, self);
  mg_listen (session->document, "changed", follow_document, self);
  follow_document (self);
}
