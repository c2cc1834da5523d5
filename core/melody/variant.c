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
mg_variant_copy (const MgVariant *tune)
{
  return mg_variant_new (tune->name, tune->tones, tune->span);
}

void
mg_variant_free (MgVariant *tune)
{
  g_free (tune->name);
  g_free (tune->tones);
  g_free (tune);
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

static MgTargets *
spread (guint count, const MgTrack *track, MgSpan span)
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

MgTargets *
mg_variant_apply (const MgVariant *tune, const MgTargets *targets, const MgTrack *track,
                  MgRegister voice)
{
  MgSpan span = { tune->span.start, nextafter (tune->span.end, G_MAXDOUBLE) };
  g_autoptr (MgTargets) own = mg_targets_slice (targets, span);
  guint n_tones = (guint) strlen (tune->tones);
  g_autoptr (MgTargets) laid = NULL;
  MgTargets *result = mg_targets_copy (targets);

  if (own->len == n_tones)
    laid = mg_targets_copy_bare (own);
  else
    laid = spread (n_tones, track, tune->span);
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
  mg_targets_replace (result, span, laid);
  return result;
}
