/* melograph-speak: eSpeak NG in a process of its own; align/speak-protocol.h says how it is used.
 *
 * The library keeps state from one text to the next, and cannot be reset. It is not thread-safe,
 * changes the locale, and can crash on odd text. A new process for each text answers all that. */
#include "align/speak-protocol.h"
#include "config.h"

#include <espeak-ng/espeak_ng.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PRIMARY_STRESS "ˈ"
#define SECONDARY_STRESS "ˌ"

#ifdef G_OS_WIN32
#include <fcntl.h>
#include <io.h>
#endif

/* The library's callbacks have no data of their own. */
static struct
{
  GArray *languages;
  GArray *phones;
  GArray *samples;
  guint word;
  GString *transcription; /* what is left to be matched with the phones */
} engine;

#ifdef __ELF__
/* eSpeak NG 1.51 looks for a loudspeaker even when it is not to play, which is slow, prints, and
 * may start a sound server. This takes the place of the function of pcaudiolib's that it looks
 * with. */
void *create_audio_device_object (const char *device, const char *name, const char *description);

void *
create_audio_device_object (G_GNUC_UNUSED const char *device, G_GNUC_UNUSED const char *name,
                            G_GNUC_UNUSED const char *description)
{
  return NULL;
}
#endif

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
  MgSpokenPhone phone = { .start = event->sample, .word = engine.word };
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
  g_array_append_val (engine.phones, phone);
}

static int
/* NOLINTNEXTLINE(readability-non-const-parameter): eSpeak NG's type of callback */
take_sound (short *samples, int length, espeak_EVENT *event)
{
  if (samples != NULL)
    g_array_append_vals (engine.samples, samples, (guint) length);
  for (; event->type != espeakEVENT_LIST_TERMINATED; event++)
    if (event->type == espeakEVENT_MARK)
      engine.word = (guint) g_ascii_strtoull (event->id.name, NULL, 10);
    else if (event->type == espeakEVENT_PHONEME)
      take_phone (event);
  return 0;
}

static void
send_array (GArray *array)
{
  if (array->len > 0)
    (void) fwrite (array->data, g_array_get_element_size (array), array->len, stdout);
  g_array_set_size (array, 0);
}

static gboolean
reply (espeak_ng_STATUS status)
{
  MgSpeakReply header = { "", espeak_ng_GetSampleRate (), engine.languages->len, engine.phones->len,
                          engine.samples->len };

  if (status != ENS_OK)
    espeak_ng_GetStatusCodeMessage (status, header.failure, sizeof header.failure);
  (void) fwrite (&header, sizeof header, 1, stdout);
  send_array (engine.languages);
  send_array (engine.phones);
  send_array (engine.samples);
  return fflush (stdout) == 0 && status == ENS_OK;
}

static espeak_ng_STATUS
start (void)
{
  espeak_ng_STATUS status = ENS_OK;

  espeak_ng_InitializePath (NULL);
  status = espeak_ng_Initialize (NULL);
  if (status != ENS_OK)
    return status;
  espeak_Initialize (AUDIO_OUTPUT_SYNCHRONOUS, 0, NULL,
                     espeakINITIALIZE_PHONEME_EVENTS | espeakINITIALIZE_PHONEME_IPA
                         | espeakINITIALIZE_DONT_EXIT);
  espeak_SetSynthCallback (take_sound);
  espeak_SetPhonemeCallback (take_transcription);
  espeak_SetPhonemeTrace (espeakPHONEMES_IPA, stderr);
#ifdef HAVE_ESPEAK_SEED
  espeak_ng_SetRandSeed (1);
#endif
  return ENS_OK;
}

/* A voice's languages are each a byte of priority and a string; the first is its own. */
static const char *
get_code (const espeak_VOICE *voice)
{
  return voice->languages + 1;
}

static const espeak_VOICE *
find_voice (const espeak_VOICE **voices, const char *code)
{
  while (*voices != NULL && !g_str_equal (get_code (*voices), code))
    voices++;
  return *voices;
}

static void
list_languages (void)
{
  const espeak_VOICE **voices = espeak_ListVoices (NULL);

  for (const espeak_VOICE **voice = voices; *voice != NULL; voice++)
    if (find_voice (voices, get_code (*voice)) == *voice)
      {
        MgLanguage language = { 0 };

        g_strlcpy (language.code, get_code (*voice), sizeof language.code);
        g_strlcpy (language.name, (*voice)->name, sizeof language.name);
        g_strdelimit (language.name, "_", ' ');
        g_array_append_val (engine.languages, language);
      }
}

static espeak_ng_STATUS
choose_voice (const char *code)
{
  const espeak_VOICE *voice = find_voice (espeak_ListVoices (NULL), code);

  return voice != NULL ? espeak_ng_SetVoiceByName (voice->identifier) : ENS_VOICE_NOT_FOUND;
}

static gboolean
read_line (GString *line)
{
  int character = 0;

  g_string_truncate (line, 0);
  while ((character = getchar ()) != EOF && character != '\n')
    g_string_append_c (line, (char) character);
  return character != EOF;
}

static espeak_ng_STATUS
say (const GString *ssml)
{
  engine.word = 0;
  g_string_truncate (engine.transcription, 0);
  return espeak_ng_Synthesize (ssml->str, ssml->len + 1, 0, POS_CHARACTER, 0,
                               espeakCHARS_UTF8 | espeakSSML | espeakENDPAUSE, NULL, NULL);
}

int
main (int argc, char **argv)
{
  g_autoptr (GString) line = g_string_new (NULL);
  espeak_ng_STATUS status = ENS_OK;

#ifdef G_OS_WIN32
  (void) _setmode (_fileno (stdout), _O_BINARY);
#endif
  engine.languages = g_array_new (FALSE, FALSE, sizeof (MgLanguage));
  engine.phones = g_array_new (FALSE, FALSE, sizeof (MgSpokenPhone));
  engine.samples = g_array_new (FALSE, FALSE, sizeof (gint16));
  engine.transcription = g_string_new (NULL);
  status = start ();
  if (status == ENS_OK && argc == 1)
    list_languages ();
  else if (status == ENS_OK)
    status = choose_voice (argv[1]);
  while (reply (status) && argc > 1 && read_line (line))
    status = say (line);
  return status == ENS_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
