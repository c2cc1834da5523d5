/* The sounds of a test. Its folder holds stimuli/, key.csv, answers/, and the design as it was when
 * they were made; so once it is prepared, a test needs its recordings no more. */
#pragma once

#include "base/job.h"
#include "listening/design.h"

/* One file of stimuli/. */
typedef struct
{
  guint stimulus;
  MgCondition condition;
  guint series; /* a random coding is drawn afresh for each */
} MgTestSound;

/* The design's name without its suffix. */
char *mg_study_folder (const char *design_path);

/* The CSV files in its answers/, sorted. */
GStrv mg_study_list_answers (const char *folder);

/* Its name gives nothing away. */
char *mg_test_sound_path (const MgDesign *design, MgTestSound sound, const char *folder);

typedef enum
{
  MG_STUDY_NEW,
  MG_STUDY_READY,    /* for this very design */
  MG_STUDY_OUTDATED, /* for another, or some of its sounds are missing */
} MgStudyStatus;

MgStudyStatus mg_study_check (const MgDesign *design, const char *folder);

/* Fails with MG_ERROR_CONFLICT if there are answers, since they would no longer be to the same
 * sounds; and with MG_ERROR_EXISTS if @mode does not allow replacing an earlier preparation. */
gboolean mg_study_may_prepare (const char *folder, MgWriteMode mode, GError **error);

/* Of a prepared test: a warning if two versions of a stimulus are the very same sound, or NULL. */
char *mg_study_find_twins (const MgDesign *design, const char *folder);

/* Checks that, and renders every sound from the recordings' saved documents. */
gboolean mg_study_prepare (const MgDesign *design, const char *folder, MgWriteMode mode,
                           const MgJob *job, GError **error);
