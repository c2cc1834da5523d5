/* The sounds of a test. Its folder holds stimuli/, key.csv, answers/, analysis.R, and the design as
 * it was when they were made; so once it is prepared, a test needs its recordings no more.
 *
 * What looks into the folder waits for the disk, and may run in any thread. The strings and lists
 * that are returned are the caller's to free. */
#pragma once

#include "base/job.h"
#include "listening/trials.h"

/* In the folder; held while the test is being served. */
#define MG_SERVING_LOCK ".serving"

/* One file of stimuli/. */
typedef struct
{
  guint stimulus;
  const MgCondition *condition;
  guint series; /* a random coding is drawn afresh for each */
  guint beeps;  /* if it is not 0, the sound is that of a catch trial, and the rest do not count */
} MgTestSound;

MgTestSound mg_test_sound_of_trial (const MgTrial *trial, guint index);

/* The design's name without its suffix. */
char *mg_listening_folder (const char *design_path);

/* The CSV files in its answers/, sorted. */
GStrv mg_listening_list_answers (const char *folder);

/* Its name gives nothing away. */
char *mg_test_sound_path (const MgDesign *design, MgTestSound sound, const char *folder);

/* The paths of them all. */
GStrv mg_listening_list_sounds (const MgDesign *design, const char *folder);

typedef enum
{
  MG_LISTENING_NEW,
  MG_LISTENING_READY,    /* for this very design */
  MG_LISTENING_OUTDATED, /* for another, or some of its sounds are missing */
} MgListeningStatus;

MgListeningStatus mg_listening_check (const MgDesign *design, const char *folder);

/* Fails with MG_ERROR_CONFLICT if there are answers, since they would no longer be to the same
 * sounds; and with MG_ERROR_EXISTS if @mode does not allow replacing an earlier preparation. */
gboolean mg_listening_may_prepare (const char *folder, MgWriteMode mode, GError **error);

/* Of a prepared test: a warning if two versions of a stimulus are the very same sound, or NULL. */
char *mg_listening_find_twins (const MgDesign *design, const char *folder);

/* Of a prepared test: a warning if a recording has been changed since then, or NULL. */
char *mg_listening_find_changed_sources (const MgDesign *design, const char *folder);

/* If it may, renders every sound from the recordings' saved documents. @job may be NULL. */
gboolean mg_listening_prepare (const MgDesign *design, const char *folder, MgWriteMode mode,
                               const MgJob *job, GError **error);

/* The R script that fits a mixed model to the answers of any task. */
gboolean mg_listening_write_script (const char *path, MgWriteMode mode, GError **error);
