/* F0 and doubtful places against reference tracks, beside Praat. MG_BENCH_REFERENCE names a folder
 * of recordings with such tracks, MG_BENCH_ROOMS one of impulse responses, and MG_BENCH_BABBLE a
 * recording of many voices. */
#include "bench/bench.h"
#include "corpus/corpus.h"
#include "document/remedies.h"
#include "pitch/creak.h"
#include "reference/degrade.h"
#include "reference/reference.h"
#include "signal/resample.h"

/* A run of wrong frames that is this long is an error worth a flag, which may be this far from it.
 */
#define SHORTEST_ERROR 0.03
#define FLAG_REACH 0.05

static MgExcerpt
read_at_rate (const char *path, int rate)
{
  g_autoptr (MgSound) sound = open_sound (path);
  int length = (int) (sound->duration * rate);
  MgExcerpt excerpt = { keep (g_new (float, length)), 0, length, rate };

  g_assert_true (mg_resample_read (sound, rate, 0, length, excerpt.samples, NULL));
  return excerpt;
}

static void
leave_clean (G_GNUC_UNUSED const MgExcerpt *take, G_GNUC_UNUSED GRand *random)
{
}

static void
add_noise_10_db_down (const MgExcerpt *take, GRand *random)
{
  mg_degrade_add_noise (take, -0.5, mg_degrade_rms (take) / sqrt (10), random);
}

static void
keep_telephone_band (const MgExcerpt *take, G_GNUC_UNUSED GRand *random)
{
  mg_degrade_filter (take, (MgBand){ 300, 3400, 6 });
}

static void
add_room (const MgExcerpt *take, GRand *random)
{
  g_autoptr (GPtrArray) rooms =
      mg_corpus_scan ((const char *[]){ g_getenv ("MG_BENCH_ROOMS"), NULL }, MG_SCAN_RECORDINGS,
                      NULL, NULL, NULL, NULL);
  MgExcerpt response;

  g_assert_true (rooms != NULL && rooms->len > 0);
  response = read_at_rate (
      ((MgEntry *) rooms->pdata[g_rand_int_range (random, 0, (int) rooms->len)])->path, take->rate);
  mg_degrade_convolve (take, &response);
}

static void
add_babble_10_db_down (const MgExcerpt *take, GRand *random)
{
  MgExcerpt babble = read_at_rate (g_getenv ("MG_BENCH_BABBLE"), take->rate);
  g_autofree float *part = g_new (float, take->length);

  for (int i = 0, start = g_rand_int_range (random, 0, babble.length); i < take->length; i++)
    part[i] = babble.samples[(start + i) % babble.length];
  mg_degrade_mix (take, &(MgExcerpt){ part, 0, take->length, take->rate },
                  mg_degrade_rms (take) / sqrt (10));
}

static void
add_hum_20_db_down (const MgExcerpt *take, GRand *random)
{
  mg_degrade_add_hum (take, mg_degrade_rms (take) / 10, random);
}

typedef struct
{
  const char *name;
  void (*degrade) (const MgExcerpt *take, GRand *random);
  const char *variable; /* that it needs, or NULL */
} Condition;

static const Condition conditions[] = {
  { "clean", leave_clean },
  { "noise", add_noise_10_db_down },
  { "telephone", keep_telephone_band },
  { "room", add_room, "MG_BENCH_ROOMS" },
  { "babble", add_babble_10_db_down, "MG_BENCH_BABBLE" },
  { "hum", add_hum_20_db_down },
};

typedef struct
{
  MgErrors ours;
  MgErrors praat;
  MgErrors comb;

  int n_errors;
  int n_flagged;
  int n_flags;  /* of the F0 */
  int n_false;  /* on no wrong frame */
  int n_mended; /* true ones whose remedy leaves fewer wrong frames */
  double duration;
  double creak; /* seconds that are marked */
} Results;

static gboolean
is_wrong (const MgTrack *track, const GArray *reference, guint index)
{
  MgReferenceFrame truth = g_array_index (reference, MgReferenceFrame, index);

  return truth.hz >= 0 && fabs (mg_track_sample (track, truth.time) - truth.hz) > 0.2 * truth.hz;
}

static int
count_wrong (const MgTrack *track, const GArray *reference, MgSpan span)
{
  int count = 0;

  for (guint i = 0; i < reference->len; i++)
    count += mg_span_contains (span, g_array_index (reference, MgReferenceFrame, i).time)
             && is_wrong (track, reference, i);
  return count;
}

static gboolean
is_flagged (const GArray *doubts, MgSpan span)
{
  for (guint i = 0; i < doubts->len; i++)
    if (g_array_index (doubts, MgDoubt, i).span.start < span.end + FLAG_REACH
        && g_array_index (doubts, MgDoubt, i).span.end > span.start - FLAG_REACH)
      return TRUE;
  return FALSE;
}

static void
count_errors (Results *results, const MgTrack *track, const GArray *doubts, const GArray *reference)
{
  const MgReferenceFrame *frames = (const MgReferenceFrame *) reference->data;

  for (guint first = 0, end = 0; first < reference->len; first = ++end)
    {
      while (end + 1 < reference->len && is_wrong (track, reference, end))
        end++;
      if (frames[end].time - frames[first].time < SHORTEST_ERROR - 1e-6)
        continue;
      results->n_errors++;
      results->n_flagged += is_flagged (doubts, (MgSpan){ frames[first].time, frames[end].time });
    }
}

static void
count_flags (Results *results, const MgState *state, const GArray *doubts, const GArray *reference)
{
  for (guint i = 0; i < doubts->len; i++)
    {
      const MgDoubt *doubt = &g_array_index (doubts, MgDoubt, i);
      int n_wrong = count_wrong (state->track, reference, doubt->span);
      g_autoptr (MgRemedy) remedy = mg_remedy_find (state, doubt);

      if (doubt->kind > MG_DOUBT_MISSED_VOICE)
        continue;
      results->n_flags++;
      results->n_false += n_wrong == 0;
      results->n_mended +=
          remedy != NULL && count_wrong (remedy->state->track, reference, doubt->span) < n_wrong;
    }
}

static void
check_doubts (Results *results, const MgState *state, const GArray *reference)
{
  g_autoptr (GArray) creak = mg_creak_find (state->track, state->lattice);
  g_autoptr (GArray) doubts = mg_state_find_doubts (state, creak);

  count_errors (results, state->track, doubts, reference);
  count_flags (results, state, doubts, reference);
  results->duration += state->duration;
  for (guint i = 0; i < creak->len; i++)
    results->creak += mg_span_length (g_array_index (creak, MgSpan, i));
}

static void
add_take (Results *results, const GArray *reference)
{
  g_autoptr (MgSource) source = analyse ("take.wav");
  g_autoptr (MgSource) theirs = NULL;
  MgSettings with_comb = mg_settings_defaults ();

  mg_errors_add (&results->ours, source->state->track, reference);
  check_doubts (results, source->state, reference);

  praat ("sound = Read from file: \"take.wav\"\n" BENCH_TWO_PASSES
         "Save as binary file: \"take.Pitch\"\n");
  theirs = mg_source_open ("take.Pitch", NULL);
  mg_errors_add (&results->praat, theirs->state->track, reference);

  with_comb.method = MG_METHOD_COMB;
  g_assert_true (mg_source_complete (source, &with_comb, MG_STAGE_PITCH, NULL, NULL));
  mg_errors_add (&results->comb, source->state->track, reference);
}

static void
measure (const Condition *condition, const GPtrArray *references)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  Results results = { 0 };

  for (guint i = 0; i < references->len; i++)
    {
      const MgReference *reference = references->pdata[i];
      g_autofree float *samples = g_new (float, reference->sound->length);
      MgExcerpt take = { samples, 0, (int) reference->sound->length, reference->sound->rate };

      g_assert_true (mg_sound_read (reference->sound, 0, take.length, samples, NULL));
      condition->degrade (&take, random);
      write_sound ("take.wav", (Wave){ samples, take.length, take.rate }, 1,
                   SF_FORMAT_WAV | SF_FORMAT_FLOAT);
      add_take (&results, reference->frames);
    }
  mg_errors_print (&results.ours, condition->name, "Melograph");
  mg_errors_print (&results.praat, condition->name, "Praat");
  mg_errors_print (&results.comb, condition->name, "Comb");
  g_print (
      "%-10s in %.0f s: %d errors, %d flagged; %d flags of the F0, %d false, %d with a right remedy; %.2f s of creak\n",
      condition->name, results.duration, results.n_errors, results.n_flagged, results.n_flags,
      results.n_false, results.n_mended, results.creak);
}

static void
accuracy_beside_praat (void)
{
  g_autoptr (GPtrArray) references = NULL;
  g_autoptr (GError) error = NULL;

  g_print ("\n");
  if (g_getenv ("MG_BENCH_REFERENCE") == NULL)
    {
      g_print ("Accuracy needs recordings with reference tracks: ./dev evaluate --keele FOLDER\n");
      return;
    }
  references = mg_references_load (g_getenv ("MG_BENCH_REFERENCE"), &error);
  g_assert_no_error (error);
  for (gsize i = 0; i < G_N_ELEMENTS (conditions); i++)
    if (conditions[i].variable == NULL || g_getenv (conditions[i].variable) != NULL)
      measure (&conditions[i], references);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/bench/accuracy-beside-praat", accuracy_beside_praat);
  return g_test_run ();
}
