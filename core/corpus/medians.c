#include "corpus/medians.h"

#include "base/error.h"

/* A histogram of cents, over six octaves. */
#define LOWEST_HZ 25.0
#define N_BINS 7200

/* In semitones. One person's recordings have medians that deviate by less than this, even if they
 * are single words; those of men and women together deviate by more. */
#define ONE_VOICE 3.5

typedef struct
{
  char *name;
  guint counts[N_BINS];
  guint64 total;
  double median; /* 0 until it is asked for */

  /* Of the recordings' own medians, in semitones. */
  guint n_recordings;
  double sum;
  double squares;
} Voice;

struct MgMedians
{
  GMutex lock;
  GTree *voices; /* by speaker */
};

static void
free_voice (gpointer voice)
{
  g_free (((Voice *) voice)->name);
  g_free (voice);
}

static int
compare_speakers (gconstpointer a, gconstpointer b, G_GNUC_UNUSED gpointer data)
{
  return g_strcmp0 (a, b);
}

MgMedians *
mg_medians_new (void)
{
  MgMedians *medians = g_new (MgMedians, 1);

  g_mutex_init (&medians->lock);
  medians->voices = g_tree_new_full (compare_speakers, NULL, g_free, free_voice);
  return medians;
}

void
mg_medians_free (MgMedians *medians)
{
  g_tree_unref (medians->voices);
  g_mutex_clear (&medians->lock);
  g_free (medians);
}

void
mg_medians_add (MgMedians *medians, const MgEntry *entry, const MgTrack *track)
{
  double own = mg_semitones (mg_track_median (track), LOWEST_HZ);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&medians->lock);
  Voice *voice = g_tree_lookup (medians->voices, entry->speaker);

  if (!isfinite (own))
    return;
  if (voice == NULL)
    {
      voice = g_new0 (Voice, 1);
      voice->name = g_strdup (entry->speaker_name);
      g_tree_insert (medians->voices, g_strdup (entry->speaker), voice);
    }
  for (int i = 0; i < track->length; i++)
    if (track->hz[i] > 0)
      {
        voice->counts[lround (
            mg_clamp (100 * mg_semitones (track->hz[i], LOWEST_HZ), 0, N_BINS - 1))]++;
        voice->total++;
      }
  voice->median = 0;
  voice->n_recordings++;
  voice->sum += own;
  voice->squares += own * own;
}

static double
find_median (const Voice *voice)
{
  int bin = 0;

  for (guint64 below = voice->counts[0]; 2 * below <= voice->total; below += voice->counts[bin])
    bin++;
  return mg_transpose (LOWEST_HZ, bin / 100.0);
}

double
mg_medians_get (MgMedians *medians, const MgEntry *entry)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&medians->lock);
  Voice *voice = g_tree_lookup (medians->voices, entry->speaker);

  if (voice != NULL && voice->median == 0)
    voice->median = find_median (voice);
  return voice != NULL ? voice->median : 0;
}

void
mg_medians_warn_of_mixed_voices (MgMedians *medians, char **warning)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&medians->lock);

  for (GTreeNode *node = g_tree_node_first (medians->voices); node != NULL;
       node = g_tree_node_next (node))
    {
      const Voice *voice = g_tree_node_value (node);
      double mean = voice->sum / voice->n_recordings;

      if (voice->squares / voice->n_recordings - mean * mean > ONE_VOICE * ONE_VOICE)
        {
          mg_warn (
              warning,
              _ ("The recordings of “%s” differ so much in pitch that they may be of several people, or have wrong F0. Semitones are counted from one median for them all. A pattern or metadata can say who speaks."),
              voice->name);
          return;
        }
    }
}
