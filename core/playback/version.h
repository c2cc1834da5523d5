/* The named versions of a recording: how each gets its prosody, and how it looks everywhere. All
 * but the recording itself are resyntheses, so that they differ in melody alone. */
#pragma once

#include "document/state.h"
#include "playback/prosody.h"

#define MG_MAX_VERSIONS 16

/* What versions are made from. It owns none of it, and all but the state may be NULL. */
typedef struct
{
  const MgState *state;
  const MgTargets *microprosody; /* the F0 divided by their curve is put back */
  const MgTargets *syllables;    /* the ends of the syllables' segments */
  const MgTargets *tune;         /* the targets under the variant that is being tried */
  const MgMix *mix;
  const MgRhythm *tune_rhythm;
} MgVersionSource;

typedef enum
{
  MG_VERSION_UNTOUCHED = 1 << 0,   /* no resynthesis */
  MG_VERSION_COMPARED = 1 << 1,    /* played in turn by Compare, and put on handouts */
  MG_VERSION_MEASURED = 1 << 2,    /* its distance from the F0 is shown */
  MG_VERSION_EDITOR_ONLY = 1 << 3, /* no file holds what it is made from */
} MgVersionFlags;

typedef enum
{
  MG_SHADE_LIGHT,
  MG_SHADE_DARK,
  MG_SHADE_GREY,
  MG_N_SHADES
} MgShade;

typedef enum
{
  MG_STROKE_SOLID,
  MG_STROKE_DASHED,
  MG_STROKE_DOTTED,
} MgStroke;

/* Its texts are marked for translation, but not yet translated. */
typedef struct
{
  const char *id; /* as in flags and actions */
  const char *name;

  /* NULL for the measured F0. The result is valid as long as what the source points to, and has no
   * targets if the source lacks what it takes. */
  MgSpline (*get_contour) (const MgVersionSource *source);
  const char *remedy; /* if it needs more than an analysis: what to do to get it */
  MgVersionFlags flags;

  guint32 colours[MG_N_SHADES]; /* 0xRRGGBB */
  MgStroke stroke;
  const char *key; /* that its button in the transport shows; NULL if it has no button */
  const char *tooltip;
} MgVersion;

/* Ends with NULL. */
extern const MgVersion *const mg_versions[];

/* Those that other code names. */
extern const MgVersion mg_version_recording;
extern const MgVersion mg_version_original;
extern const MgVersion mg_version_momel;
extern const MgVersion mg_version_intsint;
extern const MgVersion mg_version_syllables;
extern const MgVersion mg_version_tune;

/* In any letter case; NULL if there is none. */
const MgVersion *mg_version_find (const char *id);

/* Translated. */
const char *mg_version_name (const MgVersion *version);

/* Its contour as far as @state alone gives one. */
MgSpline mg_version_spline (const MgState *state, const MgVersion *version);

gboolean mg_version_is_available (const MgVersion *version, const MgVersionSource *source);

/* A new reference. What @source lacks is left as it was recorded. */
MgProsody *mg_version_make (const MgVersion *version, const MgVersionSource *source);
