#include "align/languages.h"

#include "base/error.h"
#include "base/units.h"

#include <string.h>

#define N_SUGGESTIONS 6

/* Those of ISO 639-2 and 639-3 that differ from eSpeak NG's. */
static const char three_letter_codes[] =
    " afr=af amh=am ara=ar asm=as aze=az bak=ba bel=be ben=bn bos=bs bul=bg cat=ca ces=cs cze=cs"
    " chi=cmn zho=cmn cym=cy wel=cy dan=da deu=de ger=de ell=el gre=el eng=en epo=eo est=et eus=eu"
    " baq=eu fas=fa per=fa fin=fi fra=fr fre=fr gla=gd gle=ga grn=gn guj=gu hat=ht heb=he hin=hi"
    " hrv=hr hun=hu hye=hy arm=hy ind=id isl=is ice=is ita=it jpn=ja kal=kl kan=kn kat=ka geo=ka"
    " kaz=kk kir=ky kor=ko kur=ku lat=la lav=lv lit=lt ltz=lb mal=ml mar=mr mkd=mk mac=mk mlt=mt"
    " mri=mi msa=ms may=ms mya=my nep=ne nld=nl dut=nl nob=nb nor=nb ori=or orm=om pan=pa pol=pl"
    " por=pt que=qu ron=ro rum=ro rus=ru sin=si slk=sk slo=sk slv=sl snd=sd spa=es sqi=sq alb=sq"
    " srp=sr swa=sw swe=sv tam=ta tat=tt tel=te tha=th tsn=tn tuk=tk tur=tr uig=ug ukr=uk urd=ur"
    " uzb=uz vie=vi";

/* eSpeak NG 1.51's plain "cmn" spells out Chinese characters in English. */
static const char usual_voices[] =
    " en=en-gb english=en-gb en-uk=en-gb fr=fr-fr french=fr-fr no=nb nn=nb norwegian=nb spanish=es"
    " es-mx=es-419 es-us=es-419 es-ar=es-419 portuguese=pt vietnamese=vi armenian=hy"
    " zh=cmn chinese=cmn mandarin=cmn cmn=cmn-latn-pinyin zh-hk=yue zh-yue=yue cantonese=yue";

/* Levenshtein's, from @typed to the nearest beginning of @name, whose rest costs a little. */
static double
measure_distance (const char *typed, const char *name)
{
  gsize length = strlen (name);
  g_autofree int *row = g_new (int, length + 1);
  double least = G_MAXDOUBLE;

  for (gsize j = 0; j <= length; j++)
    row[j] = (int) j;
  for (const char *letter = typed; *letter != '\0'; letter++)
    {
      int diagonal = row[0]++;

      for (gsize j = 1; j <= length; j++)
        {
          int changed = diagonal + (*letter != g_ascii_tolower (name[j - 1]));

          diagonal = row[j];
          row[j] = MIN (changed, MIN (row[j], row[j - 1]) + 1);
        }
    }
  for (gsize j = 0; j <= length; j++)
    least = MIN (least, row[j] + 0.02 * (double) (length - j));
  return least;
}

typedef struct
{
  double distance;
  const MgLanguage *language;
} Suggestion;

static char *
suggest (const char *typed, const GArray *languages)
{
  g_autoptr (GArray) ranked = g_array_new (FALSE, FALSE, sizeof (Suggestion));
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < languages->len; i++)
    {
      const MgLanguage *language = &g_array_index (languages, MgLanguage, i);

      g_array_append_vals (ranked,
                           &((Suggestion){ fmin (measure_distance (typed, language->code),
                                                 measure_distance (typed, language->name)),
                                           language }),
                           1);
    }
  g_array_sort (ranked, mg_compare_keys);
  for (guint i = 0; i < MIN (ranked->len, N_SUGGESTIONS); i++)
    g_string_append_printf (text, "%s%s (%s)", i > 0 ? ", " : "",
                            g_array_index (ranked, Suggestion, i).language->code,
                            g_array_index (ranked, Suggestion, i).language->name);
  return g_string_free (text, FALSE);
}

/* @table is of "from=to" between spaces. NULL if @key is not in it. */
static char *
look_up (const char *table, const char *key)
{
  g_autofree char *start = g_strdup_printf (" %s=", key);
  const char *found = strstr (table, start);

  return found != NULL ? g_strndup (found + strlen (start), strcspn (found + strlen (start), " "))
                       : NULL;
}

/* "deu_CH.UTF-8" becomes "de-ch". */
static char *
normalise (const char *language)
{
  g_autofree char *code = g_strdelimit (g_ascii_strdown (language, -1), "_", '-');
  g_autofree char *first = g_strndup (code, strcspn (code, "-.@"));
  g_autofree char *shorter = look_up (three_letter_codes, first);

  code[strcspn (code, ".@")] = '\0';
  return g_strconcat (shorter != NULL ? shorter : first, code + strlen (first), NULL);
}

static char *
find_voice (const GArray *languages, const char *wanted)
{
  g_autofree char *voice = look_up (usual_voices, wanted);
  char *found = voice != NULL ? find_voice (languages, voice) : NULL;

  for (guint i = 0; found == NULL && i < languages->len; i++)
    {
      const MgLanguage *known = &g_array_index (languages, MgLanguage, i);

      if (g_ascii_strcasecmp (wanted, known->code) == 0
          || g_ascii_strcasecmp (wanted, known->name) == 0)
        found = g_strdup (known->code);
    }
  return found;
}

char *
mg_language_find (const char *language, GError **error)
{
  g_autoptr (GArray) languages = mg_espeak_list_languages (error);
  g_autofree char *typed = normalise (language);
  g_autofree char *wanted = g_strdup (typed);
  g_autofree char *near = NULL;
  char *found = NULL;

  if (languages == NULL)
    return NULL;

  /* A region or a script that has no voice of its own gets the language's. */
  while ((found = find_voice (languages, wanted)) == NULL && strchr (wanted, '-') != NULL)
    *strrchr (wanted, '-') = '\0';
  if (found != NULL)
    return found;
  near = suggest (typed, languages);
  g_set_error (error, MG_ERROR, MG_ERROR_INVALID,
               _ ("eSpeak NG has no language “%s”. The nearest are %s."), language, near);
  return NULL;
}
