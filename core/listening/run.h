/* One listener's way through a prepared test, and the CSV of their answers. */
#pragma once

#include "listening/stimuli.h"
#include "listening/trials.h"

typedef struct
{
  char *listener;
  char *path;       /* of their answers */
  bool has_begun;   /* they have agreed to take part, and have their order */
  char *similar;    /* if they have not: a name that has, and is nearly the same; or NULL */
  GStrv background; /* their answers to those questions; NULL until they have begun */
  guint order;
  GArray *trials; /* of MgTrial */
  guint next;     /* the index of the first that has no answer */
} MgRun;

/* Resumes, if a listener of just that name has answered before. It reads the disk, and writes
 * nothing. */
MgRun *mg_run_open (const MgDesign *design, const char *folder, const char *listener,
                    GError **error);

/* For one who has not begun: takes the next order, and keeps it with @background, which must be as
 * mg_background_accepts() has it. It waits for the disk. */
gboolean mg_run_begin (MgRun *run, const MgDesign *design, const char *folder,
                       const char *const *background, GError **error);
void mg_run_free (MgRun *run);

static inline gboolean
mg_run_is_finished (const MgRun *run)
{
  return run->next == run->trials->len;
}

/* The next one, of a run that is not finished. */
static inline const MgTrial *
mg_run_get_trial (const MgRun *run)
{
  return &g_array_index (run->trials, MgTrial, run->next);
}

/* Answers the next trial. It waits for the disk: when it returns TRUE, the answer is there. */
gboolean mg_run_answer (MgRun *run, const MgDesign *design, const MgAnswer *answer, GError **error);

/* Whether the trial at @index has been given this very answer, as far as its timing tells. */
gboolean mg_run_has_answer (const MgRun *run, guint index, const MgAnswer *answer);

/* A table of answers with no rows; and the cells of its last rows that follow from the trial and
 * the answer's values alone. The second adds those rows. */
MgSheet *mg_run_new_sheet (const MgDesign *design);
void mg_run_put_trial (MgSheet *sheet, const MgDesign *design, const MgTrial *trial,
                       const MgAnswer *answer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgRun, mg_run_free)
