#include "align/transcript.h"

#include "align/reading.h"
#include "base/number.h"

#include <stdbool.h>
#include <string.h>

/* A word of Chinese or Japanese is not longer than this. */
#define LONGEST_WORD 6

/* Enough to show the user what kind of thing was left out. */
#define MOST_LEFT_OUT 8

#define CLOCK "\\d{1,2}:\\d\\d(?::\\d\\d)?(?:[.,]\\d{1,3})?"
#define NAME "\\pL[\\pL\\pN_.'’-]{0,24}(?: [\\pL\\pN][\\pL\\pN_.'’-]{0,24}){0,2}"
#define NOISE                                                                                      \
  "(?i:laugh|cough|sigh|paus|silen|noise|music|applau|inaudible|unintelligible|unclear|crosstalk|" \
  "breath|clears|rire|lach|śmiech|смех|risas)"
#define UNSPACED "[\\p{Han}\\p{Hiragana}\\p{Katakana}]"

typedef enum
{
  TIMING,
  STYLING,
  COMMENT,
  NUMBERING,
  SPEAKER,
  INLINE_SPEAKER,
  MARK,
  CHARACTER,
  N_PATTERNS,
} Pattern;

static const char *const sources[N_PATTERNS] = {
  /* Of SRT, WebVTT, SBV and Whisper. */
  [TIMING] = "^\\s*\\[?(" CLOCK ")(?:\\s*-->\\s*|,(?=\\d:))(" CLOCK ")(?:](.*)|.*)$",
  [STYLING] =
      "</?(?:[ibuc]|v|font|lang|ruby|rt)(?:[ .][^<>]{0,200})?>|<" CLOCK ">|{\\\\[^}]{0,80}}|"
      "(?:^|(?<=[>}]))\\s*[-–]\\s+|^\\s*[-–]|>>|&gt;&gt;|[♪♫]",

  /* Also the headers of CHAT files, and a line with only a speaker and a time. */
  [COMMENT] =
      "^\\s*(?:#(?!\\d)|//|;;|%\\w+:|@\\w|\\p{Lu}\\pL*(?: [\\p{Lu}\\pN][\\pL\\pN]*){0,2}\\s+" CLOCK
      "\\s*$)",
  [NUMBERING] = "^\\s*\\d[\\d.,]{0,20}\\)?\\s+(\\d[\\d.,]{0,20}\\s+)?",
  [SPEAKER] = "^\\s*(?:\\d+[.)]?\\s+)?(\\*?" NAME ")\\s*(?::(?=\\s|$)|：|\\t)",
  [INLINE_SPEAKER] = "(?<=\\s)\\p{Lu}[\\p{Lu}\\pN_]{0,24}:(?=\\s)",

  /* Time stamps; tags; timed pauses; noises that are written as plain words. */
  [MARK] =
      "^\\s*" CLOCK "(?=\\s|$)|[(#]" CLOCK "(?:-\\d)?[)#]|\\b\\d\\d?:\\d\\d:\\d\\d(?:[.,]\\d+)?|"
      "\\[[^][]{0,200}]|<[^<>]{0,200}>|{[^{}]{0,200}}|\\(\\([^()]{0,200}\\)\\)|【[^【】]{0,200}】|"
      "\\x15[^\\x15]{0,80}\\x15|&=\\S+|"
      "\\((?:[.-]{1,3}|…|(?:\\d{0,2}[.,]\\d{1,3}|\\d{1,2})(?: ?s| ?secs?\\.?)?|\\d+ ?ms)\\)|"
      "\\((?:\\pL+ )?" NOISE "[^()]{0,12}\\)|\\*" NOISE "[^*]{0,12}\\*",

  /* With the small kana that belong to it, and the punctuation around it. */
  [CHARACTER] =
      "[“‘「『《（]*" UNSPACED "[ゃゅょぁぃぅぇぉャュョァィゥェォー]*[^\\pL\\pN\\s“‘「『《（]*",
};

typedef struct
{
  GRegex *patterns[N_PATTERNS];
  GPtrArray *lines;
  GArray *cues; /* for each line, if they are subtitles */
  GPtrArray *left_out;
  const char **speakers; /* the name that each line starts with, or NULL */
} Parser;

static gboolean
matches (const Parser *parser, Pattern pattern, const char *line)
{
  return g_regex_match (parser->patterns[pattern], line, 0, NULL);
}

/* NULL if the line does not match. */
static char *
fetch (const Parser *parser, Pattern pattern, const char *line, int group)
{
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (parser->patterns[pattern], line, 0, &match)
             ? g_match_info_fetch (match, group)
             : NULL;
}

static double
read_time (const Parser *parser, const char *line, int group)
{
  g_autofree char *clock = fetch (parser, TIMING, line, group);
  g_auto (GStrv) parts = g_strsplit (clock, ":", -1);
  double seconds = 0;

  for (char **part = parts; *part != NULL; part++)
    {
      double value = 0;

      seconds = 60 * seconds + (mg_number_parse (*part, &value) ? value : 0);
    }
  return seconds;
}

static void
add_subtitle (Parser *parser, const char *line, MgSpan cue)
{
  g_autofree char *bare =
      g_regex_replace_literal (parser->patterns[STYLING], line, -1, 0, "", 0, NULL);
  GString *text = g_string_new (bare);

  g_string_replace (text, "&nbsp;", " ", 0);
  g_string_replace (text, "&amp;", "&", 0);
  g_ptr_array_add (parser->lines, g_string_free (text, FALSE));
  g_array_append_val (parser->cues, cue);
}

/* A cue's text runs from its times to the next empty line. What else there is, is numbers, notes
 * and styles. YouTube's own subtitles show each line again above the next. */
static void
read_subtitles (Parser *parser, char *const *lines, gboolean lines_repeat)
{
  MgSpan cue = { 0 };
  bool in_cue = false;

  for (; *lines != NULL; lines++)
    if (matches (parser, TIMING, *lines))
      {
        g_autofree char *rest = fetch (parser, TIMING, *lines, 3);

        cue = (MgSpan){ read_time (parser, *lines, 1), read_time (parser, *lines, 2) };
        in_cue = true;
        if (rest != NULL && *rest != '\0')
          add_subtitle (parser, rest, cue);
      }
    else if (**lines == '\0')
      in_cue = false;
    else if (in_cue && (*lines)[strspn (*lines, "0123456789 ")] != '\0')
      {
        guint last = parser->lines->len;

        add_subtitle (parser, *lines, cue);
        if ((lines_repeat
             || (matches (parser, TIMING, lines[-1]) && lines[1] != NULL && *lines[1] != '\0'))
            && last > 0 && g_str_equal (parser->lines->pdata[last - 1], parser->lines->pdata[last]))
          {
            g_ptr_array_remove_index (parser->lines, last);
            g_array_set_size (parser->cues, last);
          }
      }
    else if (in_cue && !(lines[1] != NULL && matches (parser, TIMING, lines[1])))
      add_subtitle (parser, *lines, cue);
}

static void
note_left_out (const Parser *parser, const char *mark)
{
  g_autofree char *start =
      g_strstrip (g_utf8_substring (mark, 0, MIN (g_utf8_strlen (mark, -1), 30)));

  if (parser->left_out->len < MOST_LEFT_OUT
      && !g_ptr_array_find_with_equal_func (parser->left_out, start, g_str_equal, NULL))
    g_ptr_array_add (parser->left_out, g_steal_pointer (&start));
}

static gboolean
drop_match (const GMatchInfo *match, GString *result, gpointer parser)
{
  g_autofree char *mark = g_match_info_fetch (match, 0);

  note_left_out (parser, mark);
  g_string_append_c (result, ' ');
  return FALSE;
}

static void
drop (Parser *parser, Pattern pattern, guint index)
{
  g_autofree char *line = parser->lines->pdata[index];

  parser->lines->pdata[index] =
      g_regex_replace_eval (parser->patterns[pattern], line, -1, 0, 0, drop_match, parser, NULL);
  if (parser->lines->pdata[index] == NULL)
    parser->lines->pdata[index] = g_steal_pointer (&line);
}

/* "He said:" is speech. A name has capitals, and comes again or is one of many; a code such as
 * INTERVIEWER, *CHI or Speaker 2 needs neither. */
static gboolean
is_speaker (const char *label, gboolean recurs, gboolean are_common)
{
  if (g_regex_match_simple ("^\\*|^\\p{Lu}.*\\d$|^\\p{Lu}[^\\p{Ll}]*$", label, 0, 0))
    return TRUE;
  if (g_regex_match_simple ("(^| )\\p{Ll}", label, 0, 0))
    return recurs && are_common;
  return recurs || are_common;
}

static void
drop_speakers (Parser *parser)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) recurring = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  guint n_labelled = 0;
  guint n_filled = 0;

  for (guint i = 0; i < parser->lines->len; i++)
    {
      const char *line = parser->lines->pdata[i];
      char *label = fetch (parser, SPEAKER, line, 1);

      g_ptr_array_add (labels, label);
      n_labelled += label != NULL;
      n_filled += line[strspn (line, " \t")] != '\0';
      if (label != NULL && !g_hash_table_add (seen, label))
        g_hash_table_add (recurring, label);
    }
  for (guint i = 0; i < labels->len; i++)
    if (labels->pdata[i] != NULL
        && is_speaker (labels->pdata[i], g_hash_table_contains (recurring, labels->pdata[i]),
                       n_labelled >= 2 && 2 * n_labelled >= n_filled))
      {
        const char *name = labels->pdata[i];

        parser->speakers[i] = g_intern_string (name + (*name == '*'));
        drop (parser, SPEAKER, i);
        drop (parser, INLINE_SPEAKER, i);
      }
}

/* Numbers at the start of every line count the lines, or are their times, as in TIMIT's and HTK's
 * files. */
static void
drop_numbering (Parser *parser)
{
  guint n_numbers = 0;

  for (guint i = 0; i < parser->lines->len; i++)
    {
      const char *line = parser->lines->pdata[i];
      g_autofree char *second = fetch (parser, NUMBERING, line, 1);

      if (matches (parser, NUMBERING, line))
        n_numbers += second != NULL && *second != '\0' ? 2 : 1;
      else if (line[strspn (line, " \t0123456789")] != '\0')
        return;
    }
  for (guint i = 0; n_numbers >= 2 && i < parser->lines->len; i++)
    drop (parser, NUMBERING, i);
}

/* In a CHAT file, a line that starts with a tab goes on from the one before. */
static void
drop_marks (Parser *parser)
{
  gboolean in_comment = FALSE;

  for (guint i = 0; i < parser->lines->len; i++)
    {
      char *line = parser->lines->pdata[i];

      if (matches (parser, COMMENT, line) || (in_comment && *line == '\t'))
        {
          in_comment = strchr ("%@\t", *line) != NULL;
          note_left_out (parser, line);
          *line = '\0';
        }
      else
        in_comment = FALSE;
    }
  drop_numbering (parser);
  for (guint i = 0; i < parser->lines->len; i++)
    drop (parser, MARK, i);
  drop_speakers (parser);
}

static gboolean
lacks_spaces (const char *text)
{
  return g_regex_match_simple (UNSPACED "{" G_STRINGIFY (LONGEST_WORD) "}" UNSPACED, text, 0, 0)
         || !g_regex_match_simple (UNSPACED "[ \\x{3000}]" UNSPACED, text, 0, 0);
}

static void
add_words (const Parser *parser, guint index, gboolean by_character, MgSpokenText *spoken)
{
  const char *line = parser->lines->pdata[index];
  g_autofree char *spaced =
      by_character ? g_regex_replace (parser->patterns[CHARACTER], line, -1, 0, " \\0 ", 0, NULL)
                   : NULL;
  g_autofree char **words = mg_reading_split (spaced != NULL ? spaced : line);

  for (char **word = words; *word != NULL; word++)
    {
      g_ptr_array_add (spoken->words, *word);
      if (parser->cues->len > 0)
        g_array_append_val (spoken->cues, g_array_index (parser->cues, MgSpan, index));
    }
}

MgSpokenText
mg_transcript_parse (const char *text, gboolean verbatim)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (GPtrArray) kept = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) cues = g_array_new (FALSE, FALSE, sizeof (MgSpan));
  MgSpokenText spoken = { g_ptr_array_new_with_free_func (g_free),
                          g_array_new (FALSE, FALSE, sizeof (MgSpan)),
                          g_ptr_array_new_with_free_func (g_free),
                          g_array_new (FALSE, FALSE, sizeof (MgTextLine)) };
  Parser parser = { .lines = kept, .cues = cues, .left_out = spoken.left_out };
  gboolean by_character = lacks_spaces (text);
  gboolean has_times = FALSE;

  for (int i = 0; i < N_PATTERNS; i++)
    parser.patterns[i] = g_regex_new (sources[i], 0, 0, NULL);
  for (char **line = lines; *line != NULL && !has_times; line++)
    has_times = matches (&parser, TIMING, *line);
  if (has_times)
    read_subtitles (&parser, lines, strstr (text, "><c>") != NULL);
  for (char **line = lines; *line != NULL && !has_times; line++)
    if ((*line)[strspn (*line, " \t\r")] != '\0')
      g_ptr_array_add (kept, g_strdup (*line));

  parser.speakers = g_new0 (const char *, kept->len + 1);
  if (!verbatim)
    drop_marks (&parser);
  for (guint i = 0; i < kept->len; i++)
    {
      guint first = spoken.words->len;

      add_words (&parser, i, by_character, &spoken);
      if (i > 0 && parser.speakers[i] == NULL)
        parser.speakers[i] = parser.speakers[i - 1];
      g_array_append_vals (spoken.lines,
                           &((MgTextLine){ first, spoken.words->len, parser.speakers[i] }), 1);
    }
  g_free (parser.speakers);
  for (int i = 0; i < N_PATTERNS; i++)
    g_regex_unref (parser.patterns[i]);
  g_ptr_array_add (spoken.words, NULL);
  g_ptr_array_add (spoken.left_out, NULL);
  return spoken;
}

void
mg_spoken_text_clear (MgSpokenText *spoken)
{
  g_clear_pointer (&spoken->words, g_ptr_array_unref);
  g_clear_pointer (&spoken->lines, g_array_unref);
  g_clear_pointer (&spoken->cues, g_array_unref);
  g_clear_pointer (&spoken->left_out, g_ptr_array_unref);
}
