/* Edits, saves, crashes, outside changes, reloads and exports in a seeded order. Each edit leaves a
 * mark of its own, which must stay within the user's reach until someone chooses to remove it. */
#include "document/pitch-edits.h"
#include "document/tier-edits.h"
#include "document/variants.h"
#include "formats/textgrid.h"
#include "storage/export.h"
#include "storage/file.h"
#include "storage/merge.h"
#include "storage/recovery.h"
#include "support/support.h"

#include <glib/gstdio.h>

#define N_SEEDS 30
#define N_STEPS 120
#define N_SLOTS 12 /* few, so that edits often meet */

typedef enum
{
  TARGET,
  WORD,
  FRAME,
  VARIANT,
  N_KINDS
} Kind;

typedef struct
{
  Kind kind;
  guint slot;
  guint serial;
  bool discarded;
} Edit;

typedef struct
{
  GRand *random;
  GArray *edits;
  GString *story; /* for the message of a failure */
  char *folder;
  char *older; /* the text of a document that was saved earlier */

  /* As a window holds them. */
  MgDocument *document;
  MgBase base;
  MgDraft *draft;
  MgRecovery *recovery;
  MgState *opened; /* while what was recovered can be discarded */
  guint n_before_recovery;
} World;

static const char *
locate (const World *world, const char *name)
{
  return keep (g_build_filename (world->folder, name, NULL));
}

static const MgState *
get_shown (const World *world)
{
  return mg_document_get_state (world->document);
}

static double
get_time (const Edit *edit)
{
  return 0.3 + 0.55 * edit->slot;
}

static const char *
get_label (const Edit *edit)
{
  return keep (g_strdup_printf ("edit-%u", edit->serial));
}

static gboolean
tiers_have (const MgTiers *tiers, const Edit *edit)
{
  const char *label = get_label (edit);

  for (guint i = 0; edit->kind == WORD && i < mg_tiers_count (tiers); i++)
    for (guint k = 0; k < mg_tiers_get (tiers, i)->items->len; k++)
      if (g_str_equal (mg_tier_item (mg_tiers_get (tiers, i), k)->label, label))
        return TRUE;
  return FALSE;
}

static gboolean
state_has (const MgState *state, const Edit *edit)
{
  const MgTarget *target = NULL;

  if (state == NULL)
    return FALSE;
  switch (edit->kind)
    {
    case TARGET:
      target = mg_targets_find (state->targets, get_time (edit));
      return target != NULL && target->hz == 300 + edit->serial;
    case FRAME:
      return state->track->hz[lround (100 * get_time (edit))] == (float) (300 + edit->serial);
    case VARIANT:
      return mg_variants_find (state, get_label (edit)) >= 0;
    default:
      return tiers_have (state->tiers, edit);
    }
}

/* Places where a user can find work. */
typedef struct
{
  const MgState *shown;
  const GPtrArray *offers;
  MgState *saved;
  MgTiers *textgrid;
} Reach;

static gboolean
is_in_reach (const Reach *reach, const Edit *edit)
{
  for (guint i = 0; i < reach->offers->len; i++)
    if (state_has (((MgOffer *) reach->offers->pdata[i])->state, edit))
      return TRUE;
  return state_has (reach->shown, edit) || state_has (reach->saved, edit)
         || tiers_have (reach->textgrid, edit);
}

static MgRecording *
open_recording (const World *world)
{
  g_autoptr (GError) error = NULL;
  MgRecording *recording = mg_recording_open (locate (world, "a.wav"),
                                              &(MgOpenOptions){ .with_sound = true }, NULL, &error);

  g_assert_no_error (error);
  g_assert_true (mg_source_finish (recording->source, NULL, NULL));
  return recording;
}

static void
report_loss (const World *world, const Edit *edit)
{
  g_error ("edit %u, of kind %d in slot %u, was lost after%s", edit->serial, edit->kind, edit->slot,
           world->story->str);
}

/* What is out of reach fails the test, unless the last step was someone's choice to remove it. */
static void
check (World *world, const MgState *before, gboolean by_choice)
{
  g_autoptr (MgState) saved = mg_file_read (locate (world, "a.melograph"), NULL);
  g_autoptr (MgTiers) textgrid = mg_textgrid_read (locate (world, "a.TextGrid"), NULL);
  const Reach reach = { get_shown (world), world->recovery->offers, saved, textgrid };

  for (guint i = 0; i < world->edits->len; i++)
    {
      Edit *edit = &g_array_index (world->edits, Edit, i);

      edit->discarded |= by_choice && state_has (before, edit) && !state_has (reach.shown, edit);
      if (edit->discarded || is_in_reach (&reach, edit))
        continue;
      if (!by_choice)
        report_loss (world, edit);
      edit->discarded = true;
    }
}

static Edit
invent_edit (World *world, Kind kind)
{
  Edit edit = { kind, (guint) g_rand_int_range (world->random, 0, N_SLOTS), world->edits->len,
                false };

  g_array_append_val (world->edits, edit);
  g_string_append_printf (world->story, "[%u]", edit.serial);
  return edit;
}

static void
put_target (MgDocument *document, const Edit *edit)
{
  int old = mg_targets_nearest (mg_document_get_state (document)->targets, get_time (edit), 0.01);

  if (old >= 0)
    mg_document_remove_targets (document, CHOICE ((guint) old));
  g_assert_cmpint (mg_document_add_target (document, get_time (edit), 300 + edit->serial), >=, 0);
}

static void
put_frame (MgDocument *document, const Edit *edit)
{
  g_autoptr (MgState) state = mg_state_copy (mg_document_get_state (document));

  if (state->measured == NULL)
    state->measured = mg_track_ref (state->track);
  mg_state_take_track (state, mg_track_copy (state->track));
  state->track->hz[lround (100 * get_time (edit))] = (float) (300 + edit->serial);
  mg_document_apply (document, state, "Set Frame");
}

/* It may replace what its author sees in that slot, and nothing else. */
static void
make_edit (World *world, MgDocument *document)
{
  Edit edit = invent_edit (world, (Kind) g_rand_int_range (world->random, 0, N_KINDS));
  const MgState *state = mg_document_get_state (document);

  for (guint i = 0; i < edit.serial && edit.kind != VARIANT; i++)
    {
      Edit *old = &g_array_index (world->edits, Edit, i);

      old->discarded |= old->kind == edit.kind && old->slot == edit.slot && state_has (state, old);
    }
  if (edit.kind == TARGET)
    put_target (document, &edit);
  else if (edit.kind == FRAME)
    put_frame (document, &edit);
  else if (edit.kind == VARIANT)
    mg_document_keep_variant (document,
                              &(MgVariant){ { 0, 1 }, (char *) get_label (&edit), (char *) "TB" });
  else
    mg_document_set_label (document, 0, edit.slot, get_label (&edit));
}

static void
autosave (World *world)
{
  if (mg_document_is_modified (world->document))
    g_assert_true (mg_draft_write (world->draft, get_shown (world), world->base.state,
                                   locate (world, "a.melograph"), NULL));
  else
    mg_draft_delete (world->draft);
}

static void
set_base (World *world, const MgState *state, MgFingerprint fingerprint)
{
  g_clear_pointer (&world->base.state, mg_state_unref);
  g_clear_pointer (&world->opened, mg_state_unref);
  world->base = (MgBase){ state != NULL ? mg_state_ref (state) : NULL, fingerprint };
}

static void
set_recovery (World *world, MgRecovery *recovery)
{
  g_assert_nonnull (recovery);
  g_clear_pointer (&world->recovery, mg_recovery_free);
  world->recovery = recovery;
}

static void
open_window (World *world)
{
  g_autoptr (MgRecording) recording = open_recording (world);

  set_recovery (world, mg_recovery_open (recording, NULL, NULL, NULL));
  set_base (world, recording->source->state, recording->document_fingerprint);
  mg_document_reset (world->document, recording->source->state);
  world->draft = mg_draft_new (&get_shown (world)->links);
  if (world->recovery->differs_from_disk)
    {
      world->opened = mg_state_ref (get_shown (world));
      world->n_before_recovery = world->edits->len;
      mg_document_apply (world->document, world->recovery->state, "Recover Edits");
    }
  autosave (world);
  for (guint i = 0; i < world->recovery->leftovers->len; i++)
    mg_drafts_remove (world->recovery->leftovers->pdata[i]);
}

/* The steps. Each returns whether it was someone's choice to remove work. */

static gboolean
edit_here (World *world)
{
  make_edit (world, world->document);
  return FALSE;
}

static gboolean
reload (World *world)
{
  g_autoptr (MgRecording) recording = open_recording (world);
  gboolean has_file = recording->document_fingerprint != MG_NO_FINGERPRINT;

  set_recovery (world, mg_recovery_reload (recording, &world->base, get_shown (world), NULL, NULL));
  set_base (world, has_file ? recording->source->state : NULL, recording->document_fingerprint);
  mg_document_apply (world->document, world->recovery->state, "Reload");
  mg_document_set_links (world->document, &world->recovery->state->links);
  if (!world->recovery->differs_from_disk)
    mg_document_mark_saved (world->document, mg_document_get_revision (world->document));
  return FALSE;
}

static gboolean
save (World *world)
{
  MgFingerprint known = world->base.fingerprint;

  if (mg_file_replace (get_shown (world), locate (world, "a.melograph"), &known, NULL))
    {
      set_base (world, get_shown (world), known);
      mg_document_mark_saved (world->document, mg_document_get_revision (world->document));
    }
  return FALSE;
}

static gboolean
save_regardless (World *world)
{
  const char *path = locate (world, "a.melograph");

  if (mg_fingerprint_file (path) != world->base.fingerprint)
    g_assert_true (mg_recovery_keep_document (path, NULL));
  world->base.fingerprint = mg_fingerprint_file (path);
  save (world);
  return reload (world);
}

static gboolean
crash (World *world)
{
  g_clear_pointer (&world->draft, mg_draft_unref);
  if (g_rand_int_range (world->random, 0, 3) == 0)
    {
      g_autofree char *old = world->folder;

      world->folder = g_strconcat (old, "x", NULL);
      g_assert_no_errno (g_rename (old, world->folder));
    }
  open_window (world);
  return FALSE;
}

static gboolean
close_without_saving (World *world)
{
  mg_draft_delete (world->draft);
  crash (world);
  return TRUE;
}

static gboolean
take_in (World *world)
{
  MgImport import = { .files = mg_companions_find_changed (&get_shown (world)->links) };
  g_autoptr (MgState) result = mg_import (get_shown (world), &import, NULL, NULL, NULL);

  if (import.n_replaced > 0)
    g_ptr_array_add (world->recovery->offers,
                     mg_offer_new (get_shown (world), locate (world, "a.melograph"), NULL));
  mg_document_apply (world->document, result, "Take In");
  return FALSE;
}

static gboolean
export_textgrid (World *world)
{
  g_autoptr (MgState) state = mg_state_copy (get_shown (world));
  bool relinked = false;

  mg_export (state, MG_FORMAT_TEXTGRID, state->links.sound_path, MG_REPLACE_KNOWN, &relinked, NULL);
  if (!relinked)
    return FALSE;
  mg_document_set_links (world->document, &state->links);
  return save (world);
}

static gboolean
edit_elsewhere (World *world)
{
  g_autoptr (MgRecording) recording = open_recording (world);
  g_autoptr (MgDocument) document = mg_document_new ();

  mg_document_reset (document, recording->source->state);
  make_edit (world, document);
  write_document (mg_document_get_state (document), recording->document_path);
  return FALSE;
}

static gboolean
edit_in_praat (World *world)
{
  g_autoptr (MgTiers) tiers = mg_textgrid_read (locate (world, "a.TextGrid"), NULL);
  Edit edit = invent_edit (world, WORD);
  MgItem *item = &g_array_index (mg_tiers_get (tiers, 0)->items, MgItem, edit.slot);

  for (guint i = 0; i < edit.serial; i++)
    {
      Edit *old = &g_array_index (world->edits, Edit, i);

      old->discarded |= g_str_equal (item->label, get_label (old));
    }
  g_ref_string_release (item->label);
  item->label = g_ref_string_new (get_label (&edit));
  write_text (locate (world, "a.TextGrid"), keep (mg_textgrid_format (tiers)));
  return FALSE;
}

/* This can destroy what no window has seen, but not what ours holds. */
static gboolean
replace_document (World *world)
{
  const char *path = locate (world, "a.melograph");
  g_autofree char *older = world->older;

  world->older = exists (path) ? g_strdup (read_text (path)) : NULL;
  if (older == NULL)
    return FALSE;
  if (g_rand_int_range (world->random, 0, 4) == 0)
    (void) g_remove (path);
  else
    write_text (path, older);
  return TRUE;
}

static void
apply_merge (World *world, const MgState *base, const MgState *ours, const MgState *theirs)
{
  g_autoptr (MgState) merged = mg_merge (base, ours, theirs, &get_shown (world)->links, NULL);

  mg_document_apply (world->document, merged, "Merge");
}

static gboolean
answer_offer (World *world)
{
  GPtrArray *offers = world->recovery->offers;
  const MgOffer *offer = offers->len > 0 ? offers->pdata[offers->len - 1] : NULL;
  gboolean brings_back = g_rand_int_range (world->random, 0, 4) > 0;

  if (offer == NULL)
    return FALSE;
  if (brings_back)
    apply_merge (world, NULL, offer->state, get_shown (world));
  for (guint i = 0; i < world->edits->len; i++)
    {
      Edit *edit = &g_array_index (world->edits, Edit, i);

      if (!state_has (offer->state, edit) || state_has (get_shown (world), edit))
        continue;

      /* A word that reached the TextGrid is that file's to keep. */
      if (!brings_back)
        edit->discarded = true;
      else if (!tiers_have (offer->state->links.tiers, edit)
               && !tiers_have (get_shown (world)->links.tiers, edit))
        report_loss (world, edit);
    }
  mg_drafts_remove (offer->path);
  g_ptr_array_remove_index (offers, offers->len - 1);
  return TRUE;
}

static gboolean
discard_recovered (World *world)
{
  g_autoptr (MgState) before = mg_state_ref (get_shown (world));
  g_autoptr (MgState) opened = g_steal_pointer (&world->opened);

  if (opened == NULL)
    return FALSE;
  apply_merge (world, world->recovery->state, before, opened);
  for (guint i = world->n_before_recovery; i < world->edits->len; i++)
    {
      const Edit *edit = &g_array_index (world->edits, Edit, i);

      if (state_has (before, edit) && !state_has (get_shown (world), edit))
        report_loss (world, edit);
    }
  return TRUE;
}

static void
watch_document (World *world)
{
  const char *path = locate (world, "a.melograph");

  if (world->base.fingerprint != MG_NO_FINGERPRINT
      && mg_fingerprint_file (path) != world->base.fingerprint
      && mg_recovery_document_lacks (path, world->base.state))
    mg_document_mark_unsaved (world->document);
}

static void
take_step (World *world)
{
#define STEP(function)                                                                             \
  {                                                                                                \
#function, function                                                                            \
  }
  static const struct
  {
    const char *name;
    gboolean (*take) (World *world);
  } steps[] = {
    STEP (edit_here),
    STEP (edit_here),
    STEP (edit_here),
    STEP (edit_here),
    STEP (edit_here),
    STEP (save),
    STEP (save),
    STEP (save_regardless),
    STEP (reload),
    STEP (reload),
    STEP (crash),
    STEP (crash),
    STEP (close_without_saving),
    STEP (take_in),
    STEP (export_textgrid),
    STEP (edit_elsewhere),
    STEP (edit_elsewhere),
    STEP (edit_in_praat),
    STEP (replace_document),
    STEP (answer_offer),
    STEP (discard_recovered),
  };
  int index = g_rand_int_range (world->random, 0, G_N_ELEMENTS (steps));
  g_autoptr (MgState) before = mg_state_ref (get_shown (world));
  gboolean by_choice = FALSE;

  g_string_append_printf (world->story, " %s", steps[index].name);
  by_choice = steps[index].take (world);
  watch_document (world);
  autosave (world);
  check (world, before, by_choice);
}

static void
write_blank_words (const char *path)
{
  g_autoptr (MgTiers) tiers = mg_tiers_new ((MgSpan){ 0, 7.1 });
  MgTier *words = mg_tier_new ("words", false, tiers->domain);

  for (int i = 0; i < N_SLOTS; i++)
    mg_tier_extend (words, (MgSpan){ 0.5 * i, 0.5 * (i + 1) }, "");
  mg_tier_close (words);
  mg_tiers_put (tiers, words);
  write_text (path, keep (mg_textgrid_format (tiers)));
}

static void
no_edit_is_lost (void)
{
  for (guint32 seed = 1; seed <= N_SEEDS; seed++)
    {
      World world = { g_rand_new_with_seed (seed), g_array_new (FALSE, FALSE, sizeof (Edit)),
                      g_string_new (NULL), g_strdup_printf ("seed-%u-", seed),
                      .document = mg_document_new () };

      copy_file (SPEECH, locate (&world, "a.wav"));
      write_blank_words (locate (&world, "a.TextGrid"));
      open_window (&world);
      for (int i = 0; i < N_STEPS; i++)
        take_step (&world);

      run ("rm -r '%s'", g_get_user_state_dir ());
      set_base (&world, NULL, MG_NO_FINGERPRINT);
      mg_recovery_free (world.recovery);
      mg_draft_unref (world.draft);
      g_object_unref (world.document);
      g_string_free (world.story, TRUE);
      g_array_unref (world.edits);
      g_rand_free (world.random);
      g_free (world.folder);
      g_free (world.older);
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/interleaving/no-edit-is-lost", no_edit_is_lost);
  return g_test_run ();
}
