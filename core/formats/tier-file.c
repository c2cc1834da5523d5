#include "formats/tier-file.h"

#include "base/path.h"
#include "formats/textgrid.h"

gboolean
mg_tier_file_is_elan (const char *path)
{
  return path != NULL && mg_path_has_suffix (path, MG_ELAN_SUFFIX);
}

MgTiers *
mg_tier_file_read (const char *path, const char *sound_path, double duration, GError **error)
{
  if (mg_tier_file_is_elan (path))
    return mg_elan_read (path, sound_path, duration, error);
  return mg_textgrid_read (path, error);
}
