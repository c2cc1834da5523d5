#include "teaching/example.h"

#include "align/syllables.h"
#include "formats/textgrid.h"
#include "signal/encoder.h"

/* Nearly all voiced, so that the melody is unbroken. */
#define TEXT "Molly will marry my lawyer. Molly will marry my lawyer?"

/* Of silence before it, in seconds: room to start a selection in. */
#define LEAD 0.3

static gboolean
write_sound (const char *path, const MgSound *sound, GError **error)
{
  gint64 lead = llround (LEAD * sound->rate);
  g_autofree float *samples = g_new (float, lead + sound->length);
  g_autoptr (MgEncoder) encoder = mg_encoder_begin (path, sound->rate, 16, MG_WRITE_NEW, error);

  return encoder != NULL && mg_sound_read (sound, -lead, lead + sound->length, samples, error)
         && mg_encoder_append (encoder, samples, lead + sound->length, error)
         && mg_encoder_commit (encoder, error);
}

char *
mg_example_write (const char *folder, GError **error)
{
  g_autofree char *path = g_build_filename (folder, MG_EXAMPLE_NAME ".wav", NULL);
  g_autofree char *grid_path = g_build_filename (folder, MG_EXAMPLE_NAME ".TextGrid", NULL);
  g_auto (GStrv) words = mg_reading_split (TEXT);
  g_autoptr (MgReading) reading = NULL;

  g_autoptr (MgTiers) tiers = NULL;
  g_autofree char *grid = NULL;

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  reading = mg_reading_new ((const char *const *) words, "en-gb", NULL, error);
  if (reading == NULL)
    return NULL;

  for (guint i = 0; i < reading->phones->len; i++)
    {
      g_array_index (reading->phones, MgPhone, i).span.start += LEAD;
      g_array_index (reading->phones, MgPhone, i).span.end += LEAD;
    }
  tiers = mg_tiers_new ((MgSpan){ 0, LEAD + reading->sound->duration });
  mg_tiers_put (
      tiers, mg_phones_to_words (reading->phones, (const char *const *) words, tiers->domain.end));
  grid = mg_textgrid_format (tiers);
  if (!g_file_test (grid_path, G_FILE_TEST_EXISTS)
      && !mg_output_write_text (grid_path, grid, MG_WRITE_NEW, error))
    return NULL;
  return write_sound (path, reading->sound, error) ? g_steal_pointer (&path) : NULL;
}
