#include "align/espeak.h"

#include "base/error.h"
#include "base/xml.h"
#include "config.h"

#ifdef HAVE_ESPEAK

#include <espeak-ng/espeak_ng.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

/* After a word, this keeps eSpeak NG from reading "of the" as one. */
#define ZERO_WIDTH_SPACE "\u200b"
#define PRIMARY_STRESS "ˈ"
#define SECONDARY_STRESS "ˌ"
#ifdef G_OS_WIN32
#define NOWHERE "NUL"
#else
#define NOWHERE "/dev/null"
#endif

G_LOCK_DEFINE_STATIC (espeak);

/* Its callbacks have no data of their own. */
static struct
{
  GHashTable *voices; /* their files and names, by language */
  const char *voice;
  MgSpoken *spoken;
  gint64 origin;
  guint word;
  GString
      *transcription; /* what is left to be matched with the phones; NULL until it has started */
} engine;

#ifdef __ELF__
/* eSpeak NG 1.51 looks for a loudspeaker even when it is not to play, which is slow, prints, and
 * may start a sound server. This takes the place of the function of pcaudiolib's that it looks
 * with. */
void *create_audio_device_object (const char *device, const char *name, const char *description);

__attribute__ ((weak)) void *
create_audio_device_object (G_GNUC_UNUSED const char *device, G_GNUC_UNUSED const char *name,
                            G_GNUC_UNUSED const char *description)
{
  return NULL;
}
#endif

gboolean
mg_espeak_is_present (void)
{
  return TRUE;
}

static int
take_transcription (const char *text)
{
  g_string_append (engine.transcription, text);
  return 0;
}

/* From eSpeak NG 1.52, an event's symbol starts with its stress mark. */
static const char *
skip_stress_mark (const char *symbol)
{
  if (g_str_has_prefix (symbol, PRIMARY_STRESS) || g_str_has_prefix (symbol, SECONDARY_STRESS))
    return g_utf8_next_char (symbol);
  return symbol;
}

/* The stress is taken from the transcription, which has it in every version. */
static void
take_phone (const espeak_EVENT *event)
{
  MgSpokenPhone phone = { .start = engine.origin + event->sample, .word = engine.word };
  g_autofree char *symbol = g_strndup (event->id.string, sizeof event->id.string);
  const char *valid_end = NULL;
  const char *found = NULL;

  g_strlcpy (phone.symbol, skip_stress_mark (symbol), sizeof phone.symbol);
  g_utf8_validate (phone.symbol, -1, &valid_end);
  phone.symbol[valid_end - phone.symbol] = '\0';
  if (phone.symbol[0] == '(')
    phone.symbol[0] = '\0';
  found = strstr (engine.transcription->str, phone.symbol);
  if (found != NULL)
    {
      gssize passed = found - engine.transcription->str;

      phone.stressed = g_strstr_len (engine.transcription->str, passed, PRIMARY_STRESS) != NULL;
      g_string_erase (engine.transcription, 0, passed + (gssize) strlen (phone.symbol));
    }
  g_array_append_val (engine.spoken->phones, phone);
}

static int
/* NOLINTNEXTLINE(readability-non-const-parameter): eSpeak NG's type of callback */
take_sound (short *samples, int length, espeak_EVENT *event)
{
  for (int i = 0; samples != NULL && i < length; i++)
    g_array_append_vals (engine.spoken->samples, &(float){ (float) samples[i] / 32768 }, 1);
  for (; event->type != espeakEVENT_LIST_TERMINATED; event++)
    if (event->type == espeakEVENT_MARK)
      engine.word = (guint) g_ascii_strtoull (event->id.name, NULL, 10);
    else if (event->type == espeakEVENT_PHONEME)
      take_phone (event);
  return 0;
}

static gboolean
check (espeak_ng_STATUS status, GError **error)
{
  char cause[200];

  if (status == ENS_OK)
    return TRUE;
  espeak_ng_GetStatusCodeMessage (status, cause, sizeof cause);
  g_set_error (error, MG_ERROR, MG_ERROR_UNREADABLE,
               _ ("eSpeak NG failed (%s). Check that its data is installed."), cause);
  return FALSE;
}

/* A voice's languages are each a byte of priority and a string; the first is its own. */
static void
index_voices (void)
{
  if (engine.voices != NULL)
    return;
  engine.voices = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (const espeak_VOICE **voice = espeak_ListVoices (NULL); *voice != NULL; voice++)
    if (!g_hash_table_contains (engine.voices, (*voice)->languages + 1))
      g_hash_table_insert (
          engine.voices, g_strdup ((*voice)->languages + 1),
          g_strdupv ((char *[]){ (char *) (*voice)->identifier, (char *) (*voice)->name, NULL }));
}

static gboolean
start (GError **error)
{
  g_autofree char *locale = NULL;
  espeak_ng_STATUS status = ENS_OK;

  if (engine.transcription != NULL)
    return TRUE;
  locale = g_strdup (setlocale (LC_CTYPE, NULL));
  espeak_ng_InitializePath (NULL);
  status = espeak_ng_Initialize (NULL);
  if (status == ENS_OK)
    espeak_Initialize (AUDIO_OUTPUT_SYNCHRONOUS, 0, NULL,
                       espeakINITIALIZE_PHONEME_EVENTS | espeakINITIALIZE_PHONEME_IPA
                           | espeakINITIALIZE_DONT_EXIT);
  (void) setlocale (LC_CTYPE, locale);
  if (!check (status, error))
    return FALSE;

  espeak_SetSynthCallback (take_sound);
  espeak_SetPhonemeCallback (take_transcription);
  espeak_SetPhonemeTrace (espeakPHONEMES_IPA, fopen (NOWHERE, "w"));
  engine.transcription = g_string_new (NULL);
  return TRUE;
}

void
mg_espeak_start (void)
{
  G_LOCK (espeak);
  start (NULL);
  G_UNLOCK (espeak);
}

static void
clear_language (gpointer data)
{
  g_free (((MgLanguage *) data)->code);
  g_free (((MgLanguage *) data)->name);
}

static int
compare_languages (gconstpointer a, gconstpointer b)
{
  return strcmp (((const MgLanguage *) a)->name, ((const MgLanguage *) b)->name);
}

static void
list_language (gpointer code, gpointer voice, gpointer languages)
{
  g_array_append_vals (
      languages,
      &((MgLanguage){ g_strdup (code), g_strdelimit (g_strdup (((char **) voice)[1]), "_", ' ') }),
      1);
}

GArray *
mg_espeak_list_languages (GError **error)
{
  GArray *languages = NULL;

  G_LOCK (espeak);
  if (start (error))
    {
      languages = g_array_new (FALSE, FALSE, sizeof (MgLanguage));
      g_array_set_clear_func (languages, clear_language);
      index_voices ();
      g_hash_table_foreach (engine.voices, list_language, languages);
      g_array_sort (languages, compare_languages);
    }
  G_UNLOCK (espeak);
  return languages;
}

static gboolean
choose_voice (const char *code, GError **error)
{
  char **voice = NULL;

  index_voices ();
  voice = g_hash_table_lookup (engine.voices, code);

  if (voice == NULL)
    return check (ENS_VOICE_NOT_FOUND, error);
  if (voice[0] != engine.voice && !check (espeak_ng_SetVoiceByName (voice[0]), error))
    return FALSE;
  engine.voice = voice[0];
  return TRUE;
}

gboolean
mg_espeak_say (const char *code, const char *const *words, guint first_word, MgSpoken *spoken,
               GError **error)
{
  g_autoptr (GString) ssml = g_string_new (NULL);
  gboolean said = FALSE;

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_autofree char *word = mg_xml_escape (words[i]);

      g_string_append_printf (ssml, "<mark name=\"%u\"/>%s%s", first_word + i, word,
                              words[i + 1] != NULL ? ZERO_WIDTH_SPACE " " : "");
    }

  G_LOCK (espeak);
  if (start (error) && choose_voice (code, error))
    {
      engine.spoken = spoken;
      engine.origin = spoken->samples->len;
      engine.word = first_word;
      g_string_truncate (engine.transcription, 0);
      spoken->rate = espeak_ng_GetSampleRate ();
      said =
          check (espeak_ng_Synthesize (ssml->str, ssml->len + 1, 0, POS_CHARACTER, 0,
                                       espeakCHARS_UTF8 | espeakSSML | espeakENDPAUSE, NULL, NULL),
                 error);
    }
  G_UNLOCK (espeak);
  return said;
}

#else

gboolean
mg_espeak_is_present (void)
{
  return FALSE;
}

void
mg_espeak_start (void)
{
}

GArray *
mg_espeak_list_languages (GError **error)
{
  g_set_error_literal (
      error, MG_ERROR, MG_ERROR_UNREADABLE,
      _ ("This needs eSpeak NG, and Melograph was built without it. Install libespeak-ng, and build again."));
  return NULL;
}

gboolean
mg_espeak_say (G_GNUC_UNUSED const char *code, G_GNUC_UNUSED const char *const *words,
               G_GNUC_UNUSED guint first_word, G_GNUC_UNUSED MgSpoken *spoken, GError **error)
{
  return mg_espeak_list_languages (error) != NULL;
}

#endif
