#include "document/variants.h"
#include "base/error.h"

#include <glib/gi18n.h>

int
mg_variants_find (const MgState *state, const char *name)
{
  for (guint i = 0; i < mg_variants_count (state); i++)
    if (g_str_equal (mg_variants_get (state, i)->name, name))
      return (int) i;
  return -1;
}

const MgVariant *
mg_variants_require (const MgState *state, const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  g_autofree char *shown = g_utf8_make_valid (name, -1);
  int index = mg_variants_find (state, name);

  if (index >= 0)
    return mg_variants_get (state, (guint) index);
  for (guint i = 0; i < mg_variants_count (state); i++)
    g_string_append_printf (names, "%s“%s”", i > 0 ? ", " : "", mg_variants_get (state, i)->name);
  if (names->len == 0)
    mg_set_file_error (error, MG_ERROR_INVALID, state->links.sound_path, 0,
                       _ ("it has no variant “%s”. Make one in the editor, and save."), shown);
  else
    mg_set_file_error (error, MG_ERROR_INVALID, state->links.sound_path, 0,
                       _ ("it has no variant “%s”. Its variants are %s."), shown, names->str);
  return NULL;
}

MgTargets *
mg_variants_apply (const MgState *state, const MgVariant *variant)
{
  return mg_variant_apply (variant, state->targets, state->track, state->voice);
}

MgTargets *
mg_variants_list_targets (const MgState *state, const MgVariant *variant)
{
  g_autoptr (MgTargets) applied = mg_variants_apply (state, variant);

  return mg_variant_slice (variant, applied);
}

/* Puts @added, which may be NULL, in place of the one at @index, or after the last. */
static void
replace (MgDocument *self, guint index, const MgVariant *added, const char *step)
{
  g_autoptr (MgState) state = mg_state_copy (mg_document_get_base (self));
  GPtrArray *variants = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_variant_free);

  for (guint i = 0; i < mg_variants_count (state); i++)
    if (i != index)
      g_ptr_array_add (variants, mg_variant_copy (mg_variants_get (state, i)));
  if (added != NULL)
    g_ptr_array_insert (variants, (int) index, mg_variant_copy (added));
  g_clear_pointer (&state->variants, g_ptr_array_unref);
  state->variants = variants;
  mg_document_apply (self, state, step);
}

static gboolean
overlap (MgSpan a, MgSpan b)
{
  return a.start < b.end && b.start < a.end;
}

int
mg_document_keep_variant (MgDocument *self, const MgVariant *variant)
{
  const MgState *state = mg_document_get_base (self);
  g_autoptr (MgVariant) kept = mg_variant_copy (variant);
  int index = mg_variants_find (state, variant->name);

  for (int number = 2;
       index >= 0 && !overlap (mg_variants_get (state, (guint) index)->span, variant->span);
       number++)
    {
      g_free (kept->name);
      kept->name = g_strdup_printf ("%s %d", variant->name, number);
      index = mg_variants_find (state, kept->name);
    }
  index = index >= 0 ? index : (int) mg_variants_count (state);
  if (index == MG_MAX_VARIANTS)
    return -1;
  replace (self, (guint) index, kept, _ ("Keep Variant"));
  return index;
}

void
mg_document_remove_variant (MgDocument *self, guint index)
{
  replace (self, index, NULL, _ ("Remove Variant"));
}

static const MgVariant *
get_base (MgDocument *self, guint index)
{
  return mg_variants_get (mg_document_get_base (self), index);
}

static MgTargets *
begin_edit (MgDocument *self, guint index)
{
  return mg_variants_list_targets (mg_document_get_base (self), get_base (self, index));
}

static void
finish_edit (MgDocument *self, guint index, MgTargets *targets, const char *step)
{
  g_autoptr (MgVariant) variant = mg_variant_copy (get_base (self, index));

  mg_variant_take_targets (variant, mg_targets_ref (targets), mg_document_get_base (self)->voice);
  replace (self, index, variant, step);
}

static double
limit_pitch (double hz)
{
  return mg_clamp (hz, MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ);
}

void
mg_document_move_in_variant (MgDocument *self, guint index, guint target, double seconds,
                             double semitones)
{
  g_autoptr (MgTargets) targets = begin_edit (self, index);
  MgTarget *moved = &targets->at[target];
  MgSpan room = get_base (self, index)->span;

  if (target > 0)
    room.start = MIN (moved[-1].time + MG_TARGET_GAP, moved->time);
  if (target + 1 < targets->len)
    room.end = MAX (moved[1].time - MG_TARGET_GAP, moved->time);
  moved->time = mg_clamp (moved->time + seconds, room.start, room.end);
  moved->hz = limit_pitch (mg_transpose (moved->hz, semitones));
  finish_edit (self, index, targets, _ ("Move Targets"));
}

void
mg_document_set_tone_in_variant (MgDocument *self, guint index, guint target, MgTone tone)
{
  g_autoptr (MgTargets) targets = begin_edit (self, index);
  MgRegister voice = mg_document_get_base (self)->voice;
  double previous = target > 0 ? targets->at[target - 1].hz : voice.key;

  targets->at[target].tone = tone;
  targets->at[target].hz = limit_pitch (mg_tone_estimate (tone, previous, voice));
  finish_edit (self, index, targets, _ ("Set Tone"));
}

int
mg_document_add_to_variant (MgDocument *self, guint index, double time, double hz)
{
  g_autoptr (MgTargets) targets = begin_edit (self, index);
  guint target = mg_targets_search (targets, time);

  if (!mg_span_contains (get_base (self, index)->span, time)
      || mg_targets_nearest (targets, time, MG_TARGET_GAP) >= 0)
    return -1;
  mg_targets_splice (targets, target, 0, &(MgTarget){ .time = time, .hz = limit_pitch (hz) }, 1);
  finish_edit (self, index, targets, _ ("Add Target"));
  return (int) target;
}

void
mg_document_remove_from_variant (MgDocument *self, guint index, guint target)
{
  g_autoptr (MgTargets) targets = begin_edit (self, index);

  if (targets->len == 1)
    return;
  mg_targets_splice (targets, target, 1, NULL, 0);
  finish_edit (self, index, targets, _ ("Delete Targets"));
}

void
mg_document_set_variant_rhythm (MgDocument *self, guint index, const MgRhythm *rhythm)
{
  g_autoptr (MgVariant) variant = mg_variant_copy (get_base (self, index));

  mg_variant_take_rhythm (variant, mg_rhythm_ref (rhythm));
  replace (self, index, variant, _ ("Change Rhythm"));
}

void
mg_document_stretch_variant (MgDocument *self, guint index, MgSpan span, double factor)
{
  g_autoptr (MgRhythm) rhythm = mg_rhythm_stretch (get_base (self, index)->rhythm, span, factor);

  mg_document_set_variant_rhythm (self, index, rhythm);
}
