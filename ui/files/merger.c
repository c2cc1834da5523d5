#include "files/merger.h"

#include "storage/merge.h"

typedef struct
{
  MgMergeRequest request; /* with references of its own */
  MgCallback callback;
  MgState *current;
  MgState *result;
} Merging;

static gboolean
merge (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Merging *merging = data;
  const MgMergeRequest *request = &merging->request;
  const MgState *current = merging->current;

  if (request->other_wins)
    merging->result = mg_merge (request->base, request->other, current, &current->links, NULL);
  else
    merging->result = mg_merge (request->base, current, request->other, &current->links, NULL);
  return TRUE;
}

static void
finish (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgSession *session = owner;
  Merging *merging = data;
  MgCallback callback = merging->callback;

  merging->callback = (MgCallback){ 0 };
  mg_document_end_gesture (session->document);
  if (merging->current != mg_session_get_state (session))
    mg_merger_start (session, &merging->request, callback);
  else
    {
      mg_document_apply (session->document, merging->result, merging->request.step);
      mg_callback_finish (&callback, session, TRUE);
    }
}

static void
free_merging (gpointer data)
{
  Merging *merging = data;

  mg_callback_finish (&merging->callback, NULL, FALSE);
  g_clear_pointer ((MgState **) &merging->request.base, mg_state_unref);
  mg_state_unref ((MgState *) merging->request.other);
  mg_state_unref (merging->current);
  g_clear_pointer (&merging->result, mg_state_unref);
  g_free (merging);
}

void
mg_merger_start (MgSession *session, const MgMergeRequest *request, MgCallback callback)
{
  static const MgTaskKind kind = { merge, finish, free_merging };
  Merging merging = { *request, callback, mg_state_ref (mg_session_get_state (session)), NULL };

  if (request->base != NULL)
    mg_state_ref (request->base);
  mg_state_ref (request->other);
  mg_tasks_start (session->tasks, MG_ACTIVITY_MERGING, &kind, session,
                  g_memdup2 (&merging, sizeof merging));
}
