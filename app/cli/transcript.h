/* The options that say what is said, which several commands share. */
#pragma once

#include "cli/command.h"

typedef struct
{
  char *text_path;
  char *language;
  char *model_path;
  char *text; /* once it is read */
} MgTranscriptOptions;

#define MG_LANGUAGE_ENTRY(options)                                                                 \
  {                                                                                                \
    "language", 0, 0, G_OPTION_ARG_STRING, &(options).language,                                    \
        N_ ("As eSpeak NG names it, such as pl, fr or en-us"), "L"                                 \
  }
#define MG_TEXT_ENTRY(options)                                                                     \
  {                                                                                                \
    "text", 0, 0, G_OPTION_ARG_FILENAME, &(options).text_path,                                     \
        N_ ("A plain text of what is said"), "FILE"                                                \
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

/* Checks the language, and reads the text. It has complained unless the result is MG_EXIT_OK. */
MgExit mg_transcript_options_load (MgTranscriptOptions *options, const MgCall *call);
void mg_transcript_options_clear (MgTranscriptOptions *options);

/* Checks that the output is a .TextGrid that may be written. */
MgExit mg_textgrid_output_check (const MgOutputOptions *output, const MgCall *call);

/* Says @warning, which may be NULL, of the call's first file. */
MgExit mg_textgrid_output_write (const MgOutputOptions *output, const MgCall *call,
                                 const MgTiers *tiers, const char *warning);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgTranscriptOptions, mg_transcript_options_clear)
