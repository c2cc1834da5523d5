/* Finding sounds among other files, by their names. */
#pragma once

typedef enum
{
  MG_MEDIA_NONE = -1,

  /* Of files that share a name, the recording is the one that comes first here. */
  MG_MEDIA_SOUND,
  MG_MEDIA_PHONE, /* sound that needs FFmpeg */
  MG_MEDIA_VIDEO,
  MG_N_MEDIA,
} MgMedia;

typedef struct
{
  const char *suffix;
  MgMedia media;
} MgSoundSuffix;

/* In that order. It ends with a NULL suffix. */
extern const MgSoundSuffix mg_sound_suffixes[];

MgMedia mg_media_of (const char *path);
