#include "storage/recovery.h"

#include "storage/draft-file.h"
#include "storage/file.h"
#include "storage/merge.h"
#include "tiers/merge.h"

MgOffer *
mg_offer_new (const MgState *state, const char *document_path, GError **error)
{
  MgOffer offer = { .modified = g_get_real_time () };

  if (!mg_drafts_keep_copy (state, document_path, &offer.path, error))
    return NULL;
  offer.state = mg_state_ref (state);
  return g_memdup2 (&offer, sizeof offer);
}

void
mg_offer_free (MgOffer *offer)
{
  g_free (offer->path);
  mg_state_unref (offer->state);
  g_free (offer);
}

static MgRecovery *
new_recovery (void)
{
  MgRecovery *recovery = g_new0 (MgRecovery, 1);

  recovery->leftovers = g_ptr_array_new_with_free_func (g_free);
  recovery->offers = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_offer_free);
  return recovery;
}

void
mg_recovery_free (MgRecovery *recovery)
{
  g_clear_pointer (&recovery->state, mg_state_unref);
  g_ptr_array_unref (recovery->leftovers);
  g_ptr_array_unref (recovery->offers);
  g_free (recovery->warning);
  g_free (recovery);
}

static const MgState *
get_result (const MgRecovery *recovery, const MgRecording *recording)
{
  return recovery->state != NULL ? recovery->state : recording->source->state;
}

/* NULL if there are none. */
static char *
describe_textgrid_conflicts (const MgState *ours, const MgLinks *links)
{
  MgTierMerge outcome = { 0 };
  G_GNUC_UNUSED g_autoptr (MgTiers) tiers =
      mg_tiers_merge (ours->links.tiers, links->tiers, ours->tiers, &outcome);

  return mg_import_describe_conflicts (&(MgImport){ .n_conflicts = outcome.n_conflicts }, links);
}

/* The result lacks something of ours if an older document was put in place, and something of theirs
 * after a conflict. */
static gboolean
merge (MgRecovery *recovery, const MgRecording *recording, const MgState *base, const MgState *ours,
       GError **error)
{
  const MgState *theirs = get_result (recovery, recording);
  guint n_conflicts = 0;
  g_autoptr (MgState) merged = mg_merge (base, ours, theirs, &theirs->links, &n_conflicts);

  if (!mg_merge_includes (merged, ours)
      && !mg_drafts_keep_copy (ours, recording->document_path, NULL, error))
    return FALSE;
  if (n_conflicts > 0 && !mg_drafts_keep_copy (theirs, recording->document_path, NULL, error))
    return FALSE;
  if (recovery->warning == NULL)
    recovery->warning = describe_textgrid_conflicts (ours, &merged->links);
  g_clear_pointer (&recovery->state, mg_state_unref);
  recovery->state = g_steal_pointer (&merged);
  recovery->differs_from_disk = !mg_merge_same_content (recovery->state, recording->source->state);
  return TRUE;
}

static MgDraftRelation
relate (MgJson *json, const MgDraftEntry *entry, const MgRecording *recording)
{
  MgDraftRelation relation =
      mg_draft_file_relate (json, &recording->source->state->links, recording->document_path);

  return relation == MG_DRAFT_OWN && !entry->same_sound ? MG_DRAFT_UNCERTAIN : relation;
}

static gboolean
merge_leftover (MgRecovery *recovery, MgRecording *recording, const MgDraftEntry *entry,
                const MgJob *job, GError **error)
{
  g_auto (MgJson) json = { 0 };
  g_autoptr (MgState) base = NULL;
  g_autoptr (MgState) state = NULL;

  if (!mg_draft_file_open (&json, entry->path, error))
    return FALSE;
  if (relate (&json, entry, recording) != MG_DRAFT_OWN)
    return TRUE;
  if (entry->kind == MG_DRAFT_IN_USE)
    {
      recovery->in_use = true;
      return TRUE;
    }
  if (!mg_source_finish (recording->source, job, error)
      || !mg_draft_file_read_base (&json, recording->source, recording->document_path, &base, job,
                                   error))
    return FALSE;
  state = mg_draft_file_read_state (&json, recording->source, job, error);
  if (state == NULL || !merge (recovery, recording, base, state, error))
    return FALSE;
  g_ptr_array_add (recovery->leftovers, g_strdup (entry->path));
  return TRUE;
}

/* A copy is of no more use once the document holds all of it. */
static gboolean
consider_offer (MgRecovery *recovery, MgRecording *recording, const MgDraftEntry *entry,
                const MgJob *job, GError **error)
{
  g_auto (MgJson) json = { 0 };
  g_autoptr (MgState) state = NULL;
  MgDraftRelation relation = MG_DRAFT_FOREIGN;

  if (!mg_draft_file_open (&json, entry->path, error))
    return FALSE;
  relation = relate (&json, entry, recording);
  if (relation == MG_DRAFT_FOREIGN || (relation == MG_DRAFT_OWN && entry->kind != MG_DRAFT_COPY))
    return TRUE;
  if (!mg_source_finish (recording->source, job, error))
    return FALSE;
  state = mg_draft_file_read_state (&json, recording->source, job, error);
  if (state == NULL)
    return FALSE;

  if (!mg_merge_includes (get_result (recovery, recording), state))
    {
      MgOffer offer = { g_strdup (entry->path), g_steal_pointer (&state), entry->modified,
                        relation == MG_DRAFT_UNCERTAIN };

      g_ptr_array_add (recovery->offers, g_memdup2 (&offer, sizeof offer));
    }
  else if (relation == MG_DRAFT_OWN && mg_merge_includes (recording->source->state, state))
    mg_drafts_remove (entry->path);
  return TRUE;
}

/* A draft that fails does not keep the recording from opening, and stays where it is. Of one that
 * is from another sound, no more can be expected. */
static gboolean
tolerate (MgRecovery *recovery, const MgDraftEntry *entry, GError **fault, GError **error)
{
  if (*fault == NULL || (*fault)->domain != MG_ERROR)
    return mg_hand_over (fault, error);
  if (entry->same_sound && entry->kind != MG_DRAFT_IN_USE && recovery->warning == NULL)
    recovery->warning = g_strdup_printf (
        _ ("Unsaved edits from last time could not be brought back. %s"), (*fault)->message);
  g_clear_error (fault);
  return TRUE;
}

static gboolean
merge_leftovers (MgRecovery *recovery, MgRecording *recording, const MgDraft *own, const MgJob *job,
                 GError **error)
{
  g_autoptr (GArray) entries = mg_drafts_list (&recording->source->state->links);

  for (guint i = 0; i < entries->len; i++)
    {
      const MgDraftEntry *entry = &g_array_index (entries, MgDraftEntry, i);
      GError *fault = NULL;

      if (entry->kind == MG_DRAFT_COPY
          || (own != NULL && g_str_equal (entry->path, mg_draft_get_path (own))))
        continue;
      merge_leftover (recovery, recording, entry, job, &fault);
      if (!tolerate (recovery, entry, &fault, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
list_offers (MgRecovery *recovery, MgRecording *recording, const MgJob *job, GError **error)
{
  g_autoptr (GArray) entries = mg_drafts_list (&recording->source->state->links);

  for (guint i = 0; i < entries->len; i++)
    {
      const MgDraftEntry *entry = &g_array_index (entries, MgDraftEntry, i);
      GError *fault = NULL;

      if (entry->kind == MG_DRAFT_IN_USE)
        continue;
      consider_offer (recovery, recording, entry, job, &fault);
      if (!tolerate (recovery, entry, &fault, error))
        return FALSE;
    }
  return TRUE;
}

MgRecovery *
mg_recovery_open (MgRecording *recording, const MgDraft *own, const MgJob *job, GError **error)
{
  g_autoptr (MgRecovery) recovery = new_recovery ();

  for (guint i = 0; i < recording->displaced->len; i++)
    if (!mg_drafts_keep_copy (recording->displaced->pdata[i], recording->document_path, NULL,
                              error))
      return NULL;
  if (recording->displaced->len > 0)
    recovery->warning = g_strdup (_ (
        "Some corrections were made on speech that is not in this sound, so they were not applied."));
  if (!merge_leftovers (recovery, recording, own, job, error)
      || !list_offers (recovery, recording, job, error))
    return NULL;
  return g_steal_pointer (&recovery);
}

/* If the document has been deleted, there is nothing on its side that could replace ours. */
MgRecovery *
mg_recovery_reload (MgRecording *recording, const MgBase *base, const MgState *shown,
                    const MgJob *job, GError **error)
{
  g_autoptr (MgRecovery) recovery = new_recovery ();

  if (!mg_source_finish (recording->source, job, error))
    return NULL;
  if (recording->document_fingerprint == MG_NO_FINGERPRINT
      && base->fingerprint != MG_NO_FINGERPRINT)
    {
      recovery->state = mg_state_ref (shown);
      recovery->differs_from_disk = true;
    }
  else if (!merge (recovery, recording, base->state, shown, error))
    return NULL;
  return list_offers (recovery, recording, job, error) ? g_steal_pointer (&recovery) : NULL;
}

gboolean
mg_recovery_keep_document (const char *path, GError **error)
{
  g_autoptr (MgState) state = mg_file_read (path, NULL);

  return state == NULL || mg_drafts_keep_copy (state, path, NULL, error);
}

gboolean
mg_recovery_document_lacks (const char *path, const MgState *saved)
{
  g_autoptr (MgState) state = mg_file_read (path, NULL);

  if (state == NULL || state->links.sound_fingerprint != saved->links.sound_fingerprint)
    return TRUE;
  if (state->settings.channel == saved->settings.channel)
    state->channel = saved->channel;
  mg_import_tiers (state, NULL);
  return !mg_merge_includes (state, saved);
}
