#include "melody/tone.h"

#include <glib/gi18n.h>
#include <math.h>

/* Each tone goes a share of the way, in octaves, from the previous estimate to a line: +1 is the
 * top and -1 the bottom. The paper misprints D with T for B. */
static const struct
{
  const char *letter;
  const char *name;
  int line;
  double share;
} tones[MG_N_TONES] = {
  [MG_TONE_TOP] = { "T", NC_ ("tone", "Top"), +1, 1 },
  [MG_TONE_MID] = { "M", NC_ ("tone", "Mid"), 0, 1 },
  [MG_TONE_BOTTOM] = { "B", NC_ ("tone", "Bottom"), -1, 1 },
  [MG_TONE_HIGHER] = { "H", NC_ ("tone", "Higher"), +1, 0.5 },
  [MG_TONE_LOWER] = { "L", NC_ ("tone", "Lower"), -1, 0.5 },
  [MG_TONE_SAME] = { "S", NC_ ("tone", "Same"), 0, 0 },
  [MG_TONE_UPSTEPPED] = { "U", NC_ ("tone", "Upstepped"), +1, 0.25 },
  [MG_TONE_DOWNSTEPPED] = { "D", NC_ ("tone", "Downstepped"), -1, 0.25 },
};

const char *
mg_tone_letter (MgTone tone)
{
  g_return_val_if_fail (tone < MG_N_TONES, "");

  return tones[tone].letter;
}

const char *
mg_tone_name (MgTone tone)
{
  g_return_val_if_fail (tone < MG_N_TONES, "");

  return g_dpgettext2 (NULL, "tone", tones[tone].name);
}

gboolean
mg_tone_parse (const char *text, MgTone *tone)
{
  for (int i = 0; i < MG_N_TONES; i++)
    if (g_ascii_strcasecmp (text, tones[i].letter) == 0)
      {
        *tone = (MgTone) i;
        return TRUE;
      }
  return FALSE;
}

double
mg_tone_step (MgTone tone, double previous, double range)
{
  double line = tones[tone].line * range / 2;

  return mg_tone_is_absolute (tone) ? line : previous + tones[tone].share * (line - previous);
}

double
mg_tone_estimate (MgTone tone, double previous, MgRegister voice)
{
  return voice.key * exp2 (mg_tone_step (tone, log2 (previous / voice.key), voice.range));
}
