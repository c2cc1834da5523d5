#include "signal/suffixes.h"

#include "base/path.h"

const MgSoundSuffix mg_sound_suffixes[] = {
  { ".wav", MG_MEDIA_SOUND },  { ".flac", MG_MEDIA_SOUND }, { ".aiff", MG_MEDIA_SOUND },
  { ".aif", MG_MEDIA_SOUND },  { ".aifc", MG_MEDIA_SOUND }, { ".w64", MG_MEDIA_SOUND },
  { ".rf64", MG_MEDIA_SOUND }, { ".bwf", MG_MEDIA_SOUND },  { ".wave", MG_MEDIA_SOUND },
  { ".caf", MG_MEDIA_SOUND },  { ".au", MG_MEDIA_SOUND },   { ".snd", MG_MEDIA_SOUND },
  { ".sph", MG_MEDIA_SOUND },  { ".nist", MG_MEDIA_SOUND }, { ".ogg", MG_MEDIA_SOUND },
  { ".oga", MG_MEDIA_SOUND },  { ".opus", MG_MEDIA_SOUND }, { ".mp3", MG_MEDIA_SOUND },
  { ".m4a", MG_MEDIA_PHONE },  { ".m4b", MG_MEDIA_PHONE },  { ".aac", MG_MEDIA_PHONE },
  { ".3ga", MG_MEDIA_PHONE },  { ".amr", MG_MEDIA_PHONE },  { ".awb", MG_MEDIA_PHONE },
  { ".wma", MG_MEDIA_PHONE },  { ".weba", MG_MEDIA_PHONE }, { ".mka", MG_MEDIA_PHONE },
  { ".mp2", MG_MEDIA_PHONE },  { ".ac3", MG_MEDIA_PHONE },  { ".wv", MG_MEDIA_PHONE },
  { ".ape", MG_MEDIA_PHONE },  { ".shn", MG_MEDIA_PHONE },  { ".spx", MG_MEDIA_PHONE },
  { ".dss", MG_MEDIA_PHONE },  { ".qcp", MG_MEDIA_PHONE },  { ".mp4", MG_MEDIA_VIDEO },
  { ".m4v", MG_MEDIA_VIDEO },  { ".mov", MG_MEDIA_VIDEO },  { ".3gp", MG_MEDIA_VIDEO },
  { ".3g2", MG_MEDIA_VIDEO },  { ".webm", MG_MEDIA_VIDEO }, { ".mkv", MG_MEDIA_VIDEO },
  { ".avi", MG_MEDIA_VIDEO },  { ".wmv", MG_MEDIA_VIDEO },  { ".asf", MG_MEDIA_VIDEO },
  { ".mts", MG_MEDIA_VIDEO },  { ".m2ts", MG_MEDIA_VIDEO }, { ".mpg", MG_MEDIA_VIDEO },
  { ".mpeg", MG_MEDIA_VIDEO }, { ".flv", MG_MEDIA_VIDEO },  { ".ogv", MG_MEDIA_VIDEO },
  { ".mxf", MG_MEDIA_VIDEO },  { NULL, MG_MEDIA_NONE },
};

MgMedia
mg_media_of (const char *path)
{
  const MgSoundSuffix *known = mg_sound_suffixes;

  while (known->suffix != NULL && !mg_path_has_suffix (path, known->suffix))
    known++;
  return known->media;
}
