#include "reference/reference.h"

#include "base/input.h"
#include "base/limits.h"
#include "corpus/corpus.h"
#include "formats/table.h"

static void
free_reference (gpointer data)
{
  MgReference *reference = data;

  g_free (reference->name);
  g_clear_pointer (&reference->sound, mg_sound_unref);
  g_array_unref (reference->frames);
  g_free (reference);
}

static gboolean
read_frames (const char *path, GArray *frames, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  MgTable table = mg_table_begin (text, path, 2);

  while (text != NULL && mg_table_next (&table))
    {
      MgReferenceFrame frame = { mg_table_number (&table, 0, 0, MG_MAX_SECONDS,
                                                  "a time in seconds"),
                                 mg_table_number (&table, 1, -1, MG_MAX_HZ, "an F0 in hertz") };

      g_array_append_val (frames, frame);
    }
  return text != NULL && mg_table_end (&table, error);
}

GPtrArray *
mg_references_load (const char *folder, GError **error)
{
  g_autoptr (GPtrArray) entries = mg_corpus_scan ((const char *[]){ folder, NULL },
                                                  MG_SCAN_RECORDINGS, NULL, NULL, NULL, error);
  g_autoptr (GPtrArray) references = g_ptr_array_new_with_free_func (free_reference);

  for (guint i = 0; entries != NULL && i < entries->len; i++)
    {
      const MgEntry *entry = entries->pdata[i];
      g_autofree char *path = mg_entry_output (entry, NULL, ".f0.tsv");
      MgReference *reference = NULL;

      if (!g_file_test (path, G_FILE_TEST_EXISTS))
        continue;
      reference = g_new (MgReference, 1);
      *reference = (MgReference){ g_strdup (entry->name),
                                  mg_sound_open (entry->path, MG_CHANNEL_AUTO, NULL, error),
                                  g_array_new (FALSE, FALSE, sizeof (MgReferenceFrame)) };
      g_ptr_array_add (references, reference);
      if (reference->sound == NULL || !read_frames (path, reference->frames, error))
        return NULL;
    }
  if (entries != NULL && references->len == 0)
    mg_set_file_error (error, MG_ERROR_INVALID, folder, 0,
                       "no sound here has a NAME.f0.tsv beside it.");
  if (references->len == 0)
    return NULL;
  return g_steal_pointer (&references);
}

void
mg_errors_add (MgErrors *errors, const MgTrack *track, const GArray *reference)
{
  for (guint i = 0; i < reference->len; i++)
    {
      MgReferenceFrame truth = g_array_index (reference, MgReferenceFrame, i);
      double hz = mg_track_sample (track, truth.time);

      if (truth.hz < 0)
        continue;
      errors->n_frames++;
      errors->n_voicing += (hz > 0) != (truth.hz > 0);
      if (hz == 0 || truth.hz == 0)
        continue;
      errors->n_both_voiced++;
      errors->n_high += hz / truth.hz - 1 > 0.2;
      if (fabs (hz / truth.hz - 1) > 0.2)
        errors->n_gross++;
      else
        errors->cents += 100 * fabs (mg_semitones (hz, truth.hz));
    }
}

void
mg_errors_print (const MgErrors *errors, const char *condition, const char *tracker)
{
  g_print (
      "%-10s %-10s frame %5.2f%%   gross %5.2f%% (too high %.2f%%, too low %.2f%%)   fine %4.1f cents\n",
      condition, tracker, 100.0 * (errors->n_voicing + errors->n_gross) / errors->n_frames,
      100.0 * errors->n_gross / errors->n_both_voiced,
      100.0 * errors->n_high / errors->n_both_voiced,
      100.0 * (errors->n_gross - errors->n_high) / errors->n_both_voiced,
      errors->cents / (errors->n_both_voiced - errors->n_gross));
}
