#include "storage/companions.h"

#include "base/path.h"

const char *const mg_companion_suffixes[MG_N_COMPANIONS] = {
  ".Pitch",      ".hz",    ".min_f0",    ".max_f0",  ".pitch_step",
  ".momel_auto", ".momel", ".PitchTier", ".intsint", ".TextGrid"
};

char *
mg_companion_path (const char *path, MgCompanion companion)
{
  return mg_path_find_with_suffix (path, mg_companion_suffixes[companion]);
}

char *
mg_companion_locate (const MgLinks *links, MgCompanion companion)
{
  g_autofree char *own = mg_links_name_files (links, links->sound_path);

  if (companion != MG_COMPANION_TEXTGRID)
    return mg_companion_path (own, companion);
  if (links->textgrid_path != NULL)
    return g_strdup (links->textgrid_path);
  return mg_companion_path (links->sound_path, companion);
}

MgCompanionSet
mg_companions_find_changed (const MgLinks *links)
{
  MgCompanionSet changed = 0;

  for (int companion = 0; companion < MG_N_COMPANIONS; companion++)
    {
      g_autofree char *path = mg_companion_locate (links, (MgCompanion) companion);

      if (g_file_test (path, G_FILE_TEST_EXISTS)
          && (links->companions[companion] == MG_NO_FINGERPRINT
              || mg_fingerprint_file (path) != links->companions[companion]))
        changed |= MG_COMPANION_BIT (companion);
    }
  return changed;
}

char *
mg_companions_describe (const MgLinks *links, MgCompanionSet set)
{
  GString *names = g_string_new (NULL);

  for (int companion = 0; companion < MG_N_COMPANIONS; companion++)
    if (set & MG_COMPANION_BIT (companion))
      {
        g_autofree char *path = mg_companion_locate (links, (MgCompanion) companion);
        g_autofree char *name = g_filename_display_basename (path);

        g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", name);
      }
  return g_string_free (names, FALSE);
}
