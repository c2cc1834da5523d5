/* A command of melograph-cli, and the parsing of its arguments. */
#pragma once

#include "base/error.h"
#include "base/output.h"
#include "playback/renderer.h"
#include "playback/version.h"
#include "storage/source.h"

typedef enum
{
  MG_EXIT_OK = 0,
  MG_EXIT_FAILED = 1,
  MG_EXIT_USAGE = 2,
} MgExit;

typedef struct MgCall MgCall;

/* Its texts are marked for translation, but not yet translated. */
typedef struct
{
  const char *name;
  const char *operands;
  const char *summary;
  const char *details;
  const char *example;
  guint least_files;
  guint most_files;
  MgStage settings_until; /* it takes the settings up to this stage; MG_STAGE_NONE: none */
  MgExit (*run) (MgCall *call);
} MgCommand;

struct MgCall
{
  const MgCommand *command;
  char **arguments;
  GStrv files;
  guint n_files;
  MgOverrides overrides;
};

void mg_call_clear (MgCall *call);

/* Reads the arguments, with the command's own @entries, which may be NULL. On FALSE it has
 * complained, and the command should return MG_EXIT_USAGE. */
gboolean mg_call_parse (MgCall *call, const GOptionEntry *entries);

/* Complains of a wrong call. */
MgExit mg_call_refuse (const MgCall *call, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The same where @flag was @given something that is not among @names. */
MgExit mg_call_refuse_name (const MgCall *call, const char *flag, const char *given,
                            const char *const *names);

/* Opens @path and computes what it lacks up to stage @last, with progress and warnings. */
MgSource *mg_call_open (const MgCall *call, const char *path, MgStage last, GError **error);

/* The same for a sound or a document, with its sound, and with the work that lies beside it. */
MgSource *mg_call_open_recording (const MgCall *call, const char *path, GError **error);

/* Goes on as the program @name of base/helper.h, with these @arguments. It returns only if that
 * cannot be started, or on Windows, where a process cannot become another. */
MgExit mg_run_helper (const char *name, const char *const *arguments);

/* The options of a command that writes one file. */
typedef struct
{
  char *path;
  gboolean force;
} MgOutputOptions;

#define MG_OUTPUT_ENTRIES(options, help)                                                           \
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &(options).path, help, "OUT" },                       \
  {                                                                                                \
    "force", 0, 0, G_OPTION_ARG_NONE, &(options).force, N_ ("Replace the output if it exists"),    \
        NULL                                                                                       \
  }

/* Complains if there is no -o. */
gboolean mg_output_options_require (const MgOutputOptions *options, const MgCall *call);
MgWriteMode mg_output_options_mode (const MgOutputOptions *options);
gboolean mg_output_options_write_sound (const MgOutputOptions *options, MgSound *sound,
                                        const MgProsody *prosody, GError **error);
void mg_output_options_clear (MgOutputOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgOutputOptions, mg_output_options_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgCall, mg_call_clear)

extern const MgCommand mg_pitch_command;
extern const MgCommand mg_momel_command;
extern const MgCommand mg_intsint_command;
extern const MgCommand mg_synth_command;
extern const MgCommand mg_continuum_command;
extern const MgCommand mg_analyse_command;
extern const MgCommand mg_export_command;
extern const MgCommand mg_measure_command;
extern const MgCommand mg_search_command;
extern const MgCommand mg_contours_command;
extern const MgCommand mg_tiers_command;
extern const MgCommand mg_compare_command;
extern const MgCommand mg_draw_command;
extern const MgCommand mg_listening_command;
extern const MgCommand mg_imitate_command;
extern const MgCommand mg_lesson_command;
extern const MgCommand mg_scores_command;
extern const MgCommand mg_align_command;
extern const MgCommand mg_stylise_command;
extern const MgCommand mg_accents_command;
extern const MgCommand mg_train_command;
extern const MgCommand mg_methods_command;
