/* Copying the paragraph of methods, for the open recording or for all that are listed. */
#include "corpus/methods.h"

#include "commands/actions.h"
#include "export/methods.h"
#include "storage/methods.h"

typedef struct
{
  GPtrArray *entries;
  char *text;
  char *warning;
} Describing;

static void
copy (MgSession *session, const char *text)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (session->window)), text);
  mg_notices_toast (session->notices, _ ("A paragraph for your paper has been copied."));
}

static void
copy_own (MG_ACTION_PARAMETERS)
{
  g_autoptr (MgMethods) methods = mg_methods_new ();
  g_autofree char *text = NULL;

  mg_methods_add (methods, mg_session_get_state (session));
  text = mg_methods_format (methods);
  copy (session, text);
}

static gboolean
describe (gpointer data, const MgJob *job, GError **error)
{
  Describing *describing = data;

  describing->text =
      mg_corpus_describe_methods (describing->entries, &describing->warning, job, error);
  return describing->text != NULL;
}

static void
take (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  const Describing *describing = data;

  if (error != NULL)
    mg_notices_show (session->notices, "methods", MG_NOTICE_ERROR, error->message, NULL);
  else
    copy (session, describing->text);
  if (describing->warning != NULL)
    mg_notices_show (session->notices, "methods", MG_NOTICE_WARNING, describing->warning, NULL);
}

static void
free_describing (gpointer data)
{
  Describing *describing = data;

  g_ptr_array_unref (describing->entries);
  g_free (describing->text);
  g_free (describing->warning);
  g_free (describing);
}

static void
copy_listed (MG_ACTION_PARAMETERS_OF (data))
{
  static const MgTaskKind kind = { describe, take, free_describing };
  MgCorpus *corpus = data;
  Describing describing = { mg_corpus_copy_entries (G_LIST_MODEL (corpus->found), NULL) };

  mg_tasks_start_after_writes (corpus->parent.session->tasks, MG_ACTIVITY_DESCRIBING, &kind,
                               corpus->parent.session, g_memdup2 (&describing, sizeof describing));
}

static void
update (MgSession *session)
{
  mg_actions_enable (session, "copy-methods copy-corpus-methods",
                     mg_session_can_edit (session) && !mg_session_get_state (session)->provisional);
}

void
mg_methods_actions_add (MgCorpus *corpus)
{
  static const GActionEntry own[] = { { .name = "copy-methods", .activate = copy_own } };
  static const GActionEntry listed[] = { { .name = "copy-corpus-methods",
                                           .activate = copy_listed } };

  mg_session_add_actions (corpus->parent.session, own, G_N_ELEMENTS (own), corpus->parent.session);
  mg_session_add_actions (corpus->parent.session, listed, G_N_ELEMENTS (listed), corpus);
  mg_actions_follow (corpus->parent.session, update);
}
