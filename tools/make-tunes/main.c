/* Makes the speech that the starting model of tunes is trained on.
 *
 *   melograph-make-tunes FOLDER COUNT SEED [LANGUAGE SOUND…]
 *
 * PSOLA gives random tunes of Jassem's grammar to the sounds, each of which has its text in a .txt
 * file; or else to random Polish sentences that eSpeak NG reads. A TextGrid beside each result has
 * its words, syllables and tunes. The shapes of the tunes are our own. */
#include "align/syllables.h"
#include "align/text.h"
#include "base/input.h"
#include "base/path.h"
#include "formats/textgrid.h"
#include "playback/renderer.h"
#include "storage/source.h"
#include "tiers/roles.h"

#include <stdlib.h>

/* In semitones above the key: at the start of a tune, after its accent, and at its end. */
typedef struct
{
  const char *label;
  double start;
  double turn;
  double end;
} Shape;

static const Shape weak = { "wPT", 0, 0, 0.5 };
static const Shape strong[] = { { "sPT:fall", 4.5, 2.5, -0.5 },
                                { "sPT:rise", -1.5, 0.5, 3.5 },
                                { "sPT:level", 2, 2, 2 } };
static const Shape nuclear[] = { { "NT:fall", 3, -2.5, -5 },       { "NT:fall", -0.5, -2.5, -3.5 },
                                 { "NT:rise", -2, 0, 7 },          { "NT:level", 2.5, 3, 3 },
                                 { "NT:fall-rise", 3.5, -3.5, 3 }, { "NT:rise-fall", -1, 6, -4 } };

static const char *const choices[][8] = {
  { "", "a", "ale", "i", "czy", "no i", "że", "" },
  { "moja mama", "Marian", "ona", "nowy dyrygent", "młoda Helena", "Joanna i Adam", "on",
    "nasza rodzina" },
  { "maluje", "ma", "ogląda", "wybiera na jutro", "dobrze zna", "lubi", "zamawia", "nie pamięta" },
  { "", "zielony", "ten duży", "drewniany", "", "swój", "ulubiony", "" },
  { "dom", "dywan", "samolot", "wagon na wodę", "balon", "młyn", "rower dla niej", "telewizor" },
};

typedef struct
{
  GRand *dice;
  double key;
  double range;
  double start;       /* of the phrase */
  double declination; /* in semitones a second */
  MgTargets *melody;
  MgTier *tunes;
} Voice;

static void
aim (Voice *voice, double time, double semitones)
{
  mg_targets_append (
      voice->melody,
      (MgTarget){
          .time = time,
          .hz = mg_transpose (voice->key, voice->range * semitones
                                              - voice->declination * (time - voice->start)
                                              + g_rand_double_range (voice->dice, -1.2, 1.2)) });
}

static void
add_tune (Voice *voice, const Shape *shape, const MgItem *first, const MgItem *last)
{
  MgSpan span = { first->span.start, last->span.end };
  double start = span.start + 0.3 * mg_span_length (first->span);
  double end = span.end - 0.2 * mg_span_length (last->span);

  aim (voice, start, shape->start);
  aim (voice, MIN (first->span.end + 0.04, (start + end) / 2), shape->turn);
  aim (voice, end, shape->end);
  mg_tier_extend (voice->tunes, span, shape->label);
}

/* The last stressed syllable is the nucleus, and most of the others start strong tunes. */
static void
add_phrase (Voice *voice, const GPtrArray *syllables)
{
  const Shape *shape = &weak;
  guint nucleus = syllables->len - 1;
  guint first = 0;

  voice->start = ((const MgItem *) syllables->pdata[0])->span.start;
  voice->declination = g_rand_double_range (voice->dice, 0, 2);
  while (nucleus > 0
         && !g_str_has_prefix (((const MgItem *) syllables->pdata[nucleus])->label, "ˈ"))
    nucleus--;
  for (guint i = 0; i <= nucleus; i++)
    if (i == nucleus
        || (g_str_has_prefix (((const MgItem *) syllables->pdata[i])->label, "ˈ")
            && g_rand_double (voice->dice) < 0.7))
      {
        if (i > first)
          add_tune (voice, shape, syllables->pdata[first], syllables->pdata[i - 1]);
        shape = &strong[g_rand_int_range (voice->dice, 0, G_N_ELEMENTS (strong))];
        first = i;
      }
  add_tune (voice, &nuclear[g_rand_int_range (voice->dice, 0, G_N_ELEMENTS (nuclear))],
            syllables->pdata[first], syllables->pdata[syllables->len - 1]);
}

/* A phrase ends at a pause. */
static void
add_phrases (Voice *voice, const MgTier *syllables)
{
  g_autoptr (GPtrArray) phrase = g_ptr_array_new ();

  for (guint i = 0; i < syllables->items->len; i++)
    {
      const MgItem *item = mg_tier_item (syllables, i);

      if (mg_item_is_spoken (item))
        g_ptr_array_add (phrase, (gpointer) item);
      if (phrase->len > 0
          && (i + 1 == syllables->items->len
              || (!mg_item_is_spoken (item) && mg_span_length (item->span) > 0.2)))
        {
          add_phrase (voice, phrase);
          g_ptr_array_set_size (phrase, 0);
        }
    }
  mg_tier_close (voice->tunes);
}

static GStrv
make_words (GRand *dice)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (int left = g_rand_int_range (dice, 1, 3); left > 0; left--)
    for (gsize slot = 0; slot < G_N_ELEMENTS (choices); slot++)
      g_string_append_printf (
          text, " %s%s", choices[slot][g_rand_int_range (dice, 0, G_N_ELEMENTS (choices[slot]))],
          slot + 1 == G_N_ELEMENTS (choices) ? "." : "");
  return mg_reading_split (text->str);
}

static MgSource *
synthesise (GRand *dice, MgTiers **tiers, GError **error)
{
  g_auto (GStrv) text = make_words (dice);
  const char *const *words = (const char *const *) text;
  g_autoptr (MgReading) reading = mg_reading_new (words, "pl", NULL, error);
  MgSound *sound = reading != NULL ? reading->sound : NULL;

  if (sound == NULL)
    return NULL;
  mg_syllables_divide (reading->phones, words, "pl");
  *tiers = mg_tiers_new ((MgSpan){ 0, sound->duration });
  mg_tiers_put (*tiers, mg_phones_to_words (reading->phones, words, sound->duration));
  mg_tiers_put (*tiers, mg_phones_to_syllables (reading->phones, sound->duration));
  return g_memdup2 (
      &(MgSource){ g_strdup (sound->path), mg_state_new_for_sound (sound), mg_sound_ref (sound) },
      sizeof (MgSource));
}

static MgSource *
open_real (const char *path, const char *language, MgTiers **tiers, GError **error)
{
  g_autofree char *text_path = mg_path_with_suffix (path, ".txt");
  g_autofree char *text = mg_input_read_text (text_path, error);
  g_autoptr (MgSource) source = text != NULL ? mg_source_open (path, error) : NULL;

  if (source != NULL && mg_source_need_sound (source, error))
    *tiers = mg_align_text (source->sound, &(MgText){ text, language }, NULL, NULL, error);
  return *tiers != NULL ? g_steal_pointer (&source) : NULL;
}

static gboolean
give_tunes (Voice *voice, const MgSource *source, MgTiers *tiers, const char *stem, GError **error)
{
  g_autofree char *sound_path = g_strconcat (stem, ".wav", NULL);
  g_autofree char *grid_path = g_strconcat (stem, ".TextGrid", NULL);
  g_autoptr (MgTargets) melody = mg_targets_new ();
  g_autoptr (MgProsody) prosody = NULL;
  g_autoptr (MgRenderer) renderer = NULL;
  g_autofree char *grid = NULL;

  voice->range = g_rand_double_range (voice->dice, 0.5, 1.2);
  voice->melody = melody;
  voice->tunes = mg_tier_new ("tunes", false, tiers->domain);
  add_phrases (voice, mg_tiers_find (tiers, "syllables"));
  mg_tiers_put (tiers, voice->tunes);
  prosody = mg_prosody_new ((MgProsody){ .measured = source->state->track,
                                         .resynthesised = true,
                                         .contour = { .targets = melody },
                                         .microprosody = { .targets = source->state->targets } });
  grid = mg_textgrid_format (tiers);
  renderer = mg_renderer_new (source->sound, prosody);
  return mg_renderer_write (renderer, MG_SPAN_ALL, sound_path, MG_WRITE_NEW, NULL, NULL, error)
         && mg_output_write_text (grid_path, grid, MG_WRITE_NEW, error);
}

/* If @path is NULL, the voice is eSpeak NG's. A real one keeps its own key. */
static gboolean
make_recording (GRand *dice, const char *path, const char *language, const char *stem,
                GError **error)
{
  g_autoptr (MgTiers) tiers = NULL;
  g_autoptr (MgSource) source =
      path != NULL ? open_real (path, language, &tiers, error) : synthesise (dice, &tiers, error);
  Voice voice = { .dice = dice };

  if (source == NULL || !mg_source_finish (source, NULL, error))
    return FALSE;
  voice.key =
      path != NULL ? mg_track_median (source->state->track) : g_rand_double_range (dice, 100, 190);
  return give_tunes (&voice, source, tiers, stem, error);
}

int
main (int argc, char **argv)
{
  const int first_sound = 5;
  g_autoptr (GRand) dice = NULL;
  g_autoptr (GError) error = NULL;

  if (argc != 4 && argc <= first_sound)
    {
      g_printerr ("Usage: melograph-make-tunes FOLDER COUNT SEED [LANGUAGE SOUND...]\n");
      return 2;
    }
  dice = g_rand_new_with_seed ((guint32) strtoul (argv[3], NULL, 10));
  for (long i = 0; error == NULL && i < strtol (argv[2], NULL, 10); i++)
    {
      g_autofree char *stem = g_strdup_printf ("%s/%04ld", argv[1], i);
      const char *path = argc > first_sound ? argv[first_sound + i % (argc - first_sound)] : NULL;

      make_recording (dice, path, argv[4], stem, &error);
    }
  if (error != NULL)
    g_printerr ("%s\n", error->message);
  return error != NULL;
}
