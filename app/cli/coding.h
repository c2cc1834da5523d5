/* The options that choose a coding, which `intsint` and `synth` share. */
#pragma once

#include "cli/command.h"
#include "playback/recoding.h"

typedef struct
{
  char *coding;
  char *units;
  gint64 seed;
  MgRecoding recoding; /* once they are checked */
} MgCodingOptions;

#define MG_CODING_DEFAULTS                                                                         \
  {                                                                                                \
    .seed = 1                                                                                      \
  }

/* Its entries, for an array of GOptionEntry. */
#define MG_CODING_ENTRIES(options)                                                                 \
  { "coding",                                                                                      \
    0,                                                                                             \
    0,                                                                                             \
    G_OPTION_ARG_STRING,                                                                           \
    &(options).coding,                                                                             \
    N_ ("One of a1, a2, a3, a4, mean, 2000 and 2007 (2007)"),                                      \
    "NAME" },                                                                                      \
      { "seed",                                                                                    \
        0,                                                                                         \
        0,                                                                                         \
        G_OPTION_ARG_INT64,                                                                        \
        &(options).seed,                                                                           \
        N_ ("For the random values of a1 to a4 and mean (1)"),                                     \
        "N" },                                                                                     \
  {                                                                                                \
    "units", 0, 0, G_OPTION_ARG_FILENAME, &(options).units,                                        \
        N_ ("Take the intonation units from a tier"), "TEXTGRID:TIER"                              \
  }

/* On FALSE it has complained, and the command should return MG_EXIT_USAGE. */
gboolean mg_coding_options_check (MgCodingOptions *options, const MgCall *call);

/* A new state, which the caller owns. */
MgState *mg_coding_options_apply (const MgCodingOptions *options, const MgState *state,
                                  GError **error);
void mg_coding_options_clear (MgCodingOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgCodingOptions, mg_coding_options_clear)
