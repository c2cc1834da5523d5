#include "melody/variant.h"

#include "base/error.h"
#include "melody/intsint.h"

#include <string.h>

MgVariant *
mg_variant_new (const char *name, const char *tones, MgSpan span)
{
  return g_memdup2 (&(MgVariant){ span, g_strdup (name), g_strdup (tones) }, sizeof (MgVariant));
}

MgVariant *
mg_variant_copy (const MgVariant *variant)
{
  MgVariant *copy = mg_variant_new (variant->name, variant->tones, variant->span);

  copy->targets = variant->targets != NULL ? mg_targets_ref (variant->targets) : NULL;
  copy->rhythm = mg_rhythm_ref (variant->rhythm);
  return copy;
}

void
mg_variant_free (MgVariant *variant)
{
  g_free (variant->name);
  g_free (variant->tones);
  g_clear_pointer (&variant->targets, mg_targets_unref);
  g_clear_pointer (&variant->rhythm, mg_rhythm_unref);
  g_free (variant);
}

static gboolean
same_places (const MgTargets *a, const MgTargets *b)
{
  if (a == NULL || b == NULL || a->len != b->len)
    return a == b;
  for (guint i = 0; i < a->len; i++)
    if (a->at[i].time != b->at[i].time || a->at[i].hz != b->at[i].hz)
      return FALSE;
  return TRUE;
}

gboolean
mg_variant_equal (const MgVariant *a, const MgVariant *b)
{
  if (a == NULL || b == NULL)
    return a == b;
  return a->span.start == b->span.start && a->span.end == b->span.end
         && g_strcmp0 (a->tones, b->tones) == 0 && same_places (a->targets, b->targets)
         && mg_rhythm_equal (a->rhythm, b->rhythm);
}

/* A variant is heard by its targets' pitch, and not by their estimates. */
void
mg_variant_take_targets (MgVariant *variant, MgTargets *targets, MgRegister voice)
{
  mg_intsint_name_pitches (targets, voice);
  g_clear_pointer (&variant->tones, g_free);
  g_clear_pointer (&variant->targets, mg_targets_unref);
  variant->targets = targets;
}

void
mg_variant_take_rhythm (MgVariant *variant, MgRhythm *rhythm)
{
  g_clear_pointer (&variant->rhythm, mg_rhythm_unref);
  variant->rhythm = rhythm;
}

char *
mg_variant_parse_tones (const char *typed, GError **error)
{
  g_autoptr (GString) letters = g_string_new (NULL);

  for (const char *at = typed; *at != '\0'; at = g_utf8_next_char (at))
    {
      g_autofree char *letter = g_utf8_substring (at, 0, 1);
      MgTone tone = MG_TONE_MID;

      if (g_unichar_isspace (g_utf8_get_char (at)) || *at == ',' || *at == '-')
        continue;
      if (!mg_tone_parse (letter, &tone))
        {
          g_set_error (error, MG_ERROR, MG_ERROR_INVALID,
                       _ ("“%s” is not a tone. The tones are T, M, B, H, L, S, U and D."), letter);
          return NULL;
        }
      g_string_append (letters, mg_tone_letter (tone));
    }
  if (letters->len == 0 || letters->len > MG_MAX_TUNE)
    {
      g_set_error (error, MG_ERROR, MG_ERROR_INVALID,
                   _ ("Type from 1 to %d tones, such as M T L H B."), MG_MAX_TUNE);
      return NULL;
    }
  return g_strdup (letters->str);
}

MgTargets *
mg_variant_spread (guint count, const MgTrack *track, MgSpan span)
{
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (double));
  MgFrames frames = mg_track_frames (track, span);
  MgTargets *targets = mg_targets_new ();

  for (int i = frames.first; i < frames.end; i++)
    if (track->hz[i] > 0)
      g_array_append_vals (times, &(double){ mg_track_time (track, i) }, 1);
  for (guint i = 0; i < count; i++)
    {
      double share = count > 1 ? i / (count - 1.0) : 0.5;
      double time = span.start + mg_span_length (span) * (i + 0.5) / count;

      if (times->len > count)
        time = g_array_index (times, double, lround (share * (times->len - 1)));
      mg_targets_append (targets, (MgTarget){ .time = time });
    }
  return targets;
}

static void
hold (MgTargets *laid, guint index, double until)
{
  MgTarget held = laid->at[index];

  held.time = until;
  held.pinned = false;
  if (fabs (until - laid->at[index].time) > MG_TARGET_GAP)
    mg_targets_splice (laid, mg_targets_search (laid, until), 0, &held, 1);
}

static MgSpan
include_end (MgSpan span)
{
  return (MgSpan){ span.start, nextafter (span.end, G_MAXDOUBLE) };
}

MgTargets *
mg_variant_slice (const MgVariant *variant, const MgTargets *applied)
{
  return mg_targets_slice (applied, include_end (variant->span));
}

static MgTargets *
lay_tune (const MgVariant *tune, const MgTargets *targets, const MgTrack *track, MgRegister voice)
{
  g_autoptr (MgTargets) own = mg_variant_slice (tune, targets);
  guint n_tones = (guint) strlen (tune->tones);
  MgTargets *laid = own->len == n_tones ? mg_targets_copy_bare (own)
                                        : mg_variant_spread (n_tones, track, tune->span);

  for (guint i = 0; i < laid->len; i++)
    mg_tone_parse ((char[]){ tune->tones[i], '\0' }, &laid->at[i].tone);
  mg_intsint_estimate (laid, voice);
  for (guint i = 0; i < laid->len; i++)
    {
      laid->at[i].hz = laid->at[i].estimate;
      laid->at[i].pinned = true;
    }
  hold (laid, laid->len - 1, tune->span.end);
  hold (laid, 0, tune->span.start);
  return laid;
}

MgTargets *
mg_variant_apply (const MgVariant *variant, const MgTargets *targets, const MgTrack *track,
                  MgRegister voice)
{
  g_autoptr (MgTargets) laid =
      variant->tones != NULL ? lay_tune (variant, targets, track, voice) : NULL;
  const MgTargets *own = laid != NULL ? laid : variant->targets;
  MgTargets *result = mg_targets_copy (targets);

  if (own != NULL)
    mg_targets_replace (result, include_end (variant->span), own);
  return result;
}
