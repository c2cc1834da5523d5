#include "cli/coding.h"

#include "base/names.h"
#include "formats/tier-file.h"

#include <string.h>

gboolean
mg_coding_options_check (MgCodingOptions *options, const MgCall *call)
{
  int coding =
      options->coding != NULL ? mg_name_find (mg_coding_names, options->coding) : MG_CODING_2007;

  options->recoding.coding = (MgCoding) MAX (coding, 0);
  options->recoding.seed = (guint32) options->seed;
  if (coding < 0)
    mg_call_refuse (call, _ ("Give --coding a1, a2, a3, a4, mean, 2000 or 2007."));
  else if (options->seed != options->recoding.seed)
    mg_call_refuse (call, _ ("--seed takes a whole number from 0 to %u."), G_MAXUINT32);
  else if (options->units != NULL && strchr (options->units, ':') == NULL)
    mg_call_refuse (call, _ ("Give --units as TEXTGRID:TIER, such as story.TextGrid:units."));
  else
    return TRUE;
  return FALSE;
}

/* Both may hold colons, so the path ends at the first one that leaves the name of a file. */
static char *
split_units (const char *units, const char **tier)
{
  const char *colon = strchr (units, ':');

  for (;; colon = strchr (colon + 1, ':'))
    {
      g_autofree char *path = g_strndup (units, (gsize) (colon - units));

      *tier = colon + 1;
      if (strchr (*tier, ':') == NULL || g_file_test (path, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer (&path);
    }
}

MgState *
mg_coding_options_apply (const MgCodingOptions *options, const MgState *state, GError **error)
{
  const char *name = NULL;
  g_autofree char *path = options->units != NULL ? split_units (options->units, &name) : NULL;
  g_autoptr (MgTiers) tiers = path != NULL ? mg_tier_file_read (path, NULL, 0, error) : NULL;
  const MgTier *units = tiers != NULL ? mg_tiers_find (tiers, name) : NULL;

  if (tiers != NULL && units == NULL)
    {
      g_auto (GStrv) names = mg_tiers_name_uniquely (tiers, (const char *[]){ NULL });
      g_autofree char *known = g_strjoinv (", ", names);

      mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                         _ ("there is no tier “%s”. Its tiers are: %s."), name, known);
    }
  return path == NULL || units != NULL ? mg_recoding_apply (&options->recoding, state, units)
                                       : NULL;
}

void
mg_coding_options_clear (MgCodingOptions *options)
{
  g_free (options->coding);
  g_free (options->units);
}
