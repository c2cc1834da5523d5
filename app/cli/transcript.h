/* The options that say what is said, which several commands share. */
#pragma once

#include "annotate/words.h"
#include "cli/command.h"

typedef struct
{
  char *text_path;
  char *language;
  char *model_path;
  GStrv role_choices;

  /* Once they are loaded. */
  char *text;
  MgTranscript transcript;
} MgTranscriptOptions;

#define MG_LANGUAGE_ENTRY(options)                                                                 \
  {                                                                                                \
    "language", 0, 0, G_OPTION_ARG_STRING, &(options).language,                                    \
        N_ ("Its code or its English name, such as pl, fra or en-US"), "L"                         \
  }
#define MG_TEXT_ENTRIES(options)                                                                   \
  { "text",                                                                                        \
    0,                                                                                             \
    0,                                                                                             \
    G_OPTION_ARG_FILENAME,                                                                         \
    &(options).text_path,                                                                          \
    N_ ("What is said: a plain text, or SRT or WebVTT subtitles"),                                 \
    "FILE" },                                                                                      \
  {                                                                                                \
    "verbatim", 0, 0, G_OPTION_ARG_NONE, &(options).transcript.verbatim,                           \
        N_ ("Also align the names, tags and comments in the text"), NULL                           \
  }
#define MG_ROLE_ENTRY(options)                                                                     \
  {                                                                                                \
    "role", 0, 0, G_OPTION_ARG_STRING_ARRAY, &(options).role_choices,                              \
        N_ ("Which tier holds the words, syllables, phones, tunes or tones"), "ROLE=TIER"          \
  }
#define MG_MODEL_ENTRY(options)                                                                    \
  {                                                                                                \
    "model", 0, 0, G_OPTION_ARG_FILENAME, &(options).model_path,                                   \
        N_ ("One from “train”, instead of the starting model"), "MODEL"                            \
  }

#define MG_TOP_DOWN_ENTRY(flag)                                                                    \
  {                                                                                                \
    "no-top-down", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &(flag),                           \
        N_ ("Leave the segments as they were measured"), NULL                                      \
  }

/* Checks the language and the roles, and reads the text. It has complained unless the result is
 * MG_EXIT_OK. */
MgExit mg_transcript_options_load (MgTranscriptOptions *options, const MgCall *call);
void mg_transcript_options_clear (MgTranscriptOptions *options);

/* Fails if @source lacks a tier that --role names, or has it of the wrong kind. */
gboolean mg_transcript_options_check (const MgTranscriptOptions *options, const MgSource *source,
                                      GError **error);

/* Checks that the output is a .TextGrid that may be written. */
MgExit mg_textgrid_output_check (const MgOutputOptions *output, const MgCall *call);

/* Says @warning, which may be NULL, of the call's first file. */
MgExit mg_textgrid_output_write (const MgOutputOptions *output, const MgCall *call,
                                 const MgTiers *tiers, const char *warning);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgTranscriptOptions, mg_transcript_options_clear)
