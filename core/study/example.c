#include "study/example.h"

#include "align/reading.h"
#include "formats/textgrid.h"
#include "signal/encoder.h"

/* Nearly all voiced, so that the melody is unbroken. */
#define TEXT "Molly will marry a millionaire. Molly will marry a millionaire?"

char *
mg_example_write (const char *folder, GError **error)
{
  g_autofree char *path = g_build_filename (folder, "synthetic-example.wav", NULL);
  g_autofree char *grid_path = g_build_filename (folder, "synthetic-example.TextGrid", NULL);
  g_auto (GStrv) words = mg_reading_split (TEXT);
  g_autoptr (MgReading) reading = NULL;
  g_autoptr (MgEncoder) encoder = NULL;
  g_autoptr (MgTiers) tiers = NULL;
  g_autofree char *grid = NULL;

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  reading = mg_reading_new ((const char *const *) words, "en-gb", NULL, error);
  if (reading == NULL)
    return NULL;

  tiers = mg_tiers_new ((MgSpan){ 0, reading->sound->duration });
  mg_tiers_put (tiers, mg_phones_to_words (reading->phones, (const char *const *) words,
                                           reading->sound->duration));
  grid = mg_textgrid_format (tiers);
  if (!g_file_test (grid_path, G_FILE_TEST_EXISTS)
      && !mg_output_write_text (grid_path, grid, MG_WRITE_NEW, error))
    return NULL;
  encoder = mg_encoder_begin (path, reading->sound->rate, 16, MG_WRITE_NEW, error);
  if (encoder == NULL
      || !mg_encoder_append (encoder, reading->sound->samples, reading->sound->length, error)
      || !mg_encoder_commit (encoder, error))
    return NULL;
  return g_steal_pointer (&path);
}
