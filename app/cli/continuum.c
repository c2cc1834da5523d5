#include "base/number.h"
#include "cli/terminal.h"
#include "document/variants.h"
#include "playback/continuum-files.h"
#include <string.h>

/* In seconds: how near --target must be to one. */
#define TARGET_REACH 0.1

typedef struct
{
  char *from;
  char *to;
  int n_steps;
  char *target;
  char *heights;
  char *times;

  /* What the last three say. */
  double time;
  GArray *semitones;
  GArray *seconds;
} Request;

static void
clear_request (Request *request)
{
  g_free (request->from);
  g_free (request->to);
  g_free (request->target);
  g_free (request->heights);
  g_free (request->times);
  g_clear_pointer (&request->semitones, g_array_unref);
  g_clear_pointer (&request->seconds, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, clear_request)

static MgVariant *
read_targets (const char *path, GError **error)
{
  g_autoptr (MgSource) other = mg_source_open (path, error);
  g_autofree char *name = g_filename_display_basename (path);
  MgVariant *variant = NULL;

  if (other == NULL || !mg_source_complete (other, NULL, MG_STAGE_TONES, &mg_terminal_job, error))
    return NULL;
  variant = mg_variant_new (name, NULL, MG_SPAN_ALL);
  variant->targets = mg_targets_ref (other->state->targets);
  return variant;
}

/* A variant's name, or else a file of targets; NULL or "momel" for the recording's own. */
static MgVariant *
open_melody (const MgState *state, const char *given, GError **error)
{
  const MgVariant *named = NULL;

  if (given == NULL || (g_str_equal (given, "momel") && mg_variants_find (state, given) < 0))
    return mg_variant_new ("momel", NULL, MG_SPAN_ALL);
  if (mg_variants_find (state, given) < 0
      && (g_file_test (given, G_FILE_TEST_EXISTS) || strchr (given, '.') != NULL))
    return read_targets (given, error);
  named = mg_variants_require (state, given, error);
  return named != NULL ? mg_variant_copy (named) : NULL;
}

static MgContinuum *
make_grid (const Request *request, const MgContinuumEnd *from, GError **error)
{
  int target = mg_targets_nearest (from->targets, request->time, TARGET_REACH);

  if (target >= 0)
    return mg_continuum_new_grid (from, (guint) target, request->semitones, request->seconds,
                                  error);
  g_set_error (error, MG_ERROR, MG_ERROR_INVALID, _ ("“%s” has no target within %g s of %g s."),
               from->name, TARGET_REACH, request->time);
  return NULL;
}

static MgContinuum *
make_continuum (const Request *request, const MgState *state, GError **error)
{
  g_autoptr (MgVariant) from = open_melody (state, request->from, error);
  g_autoptr (MgVariant) to = from != NULL ? open_melody (state, request->to, error) : NULL;
  g_autoptr (MgTargets) first = to != NULL ? mg_variants_apply (state, from) : NULL;
  g_autoptr (MgTargets) last = to != NULL ? mg_variants_apply (state, to) : NULL;
  MgContinuumEnd start;

  if (to == NULL)
    return NULL;
  start = (MgContinuumEnd){ from->name, first, from->rhythm, state->linear };
  if (request->target != NULL)
    return make_grid (request, &start, error);
  return mg_continuum_new (&start, &(MgContinuumEnd){ to->name, last, to->rhythm, state->linear },
                           (guint) request->n_steps, error);
}

static MgExit
write_continuum (const MgCall *call, const Request *request, const MgOutputOptions *output)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgSource) source = mg_call_open_recording (call, call->files[0], &error);
  g_autoptr (MgContinuum) continuum =
      source != NULL ? make_continuum (request, source->state, &error) : NULL;
  g_autofree char *warning = continuum != NULL ? g_strdup (continuum->warning) : NULL;

  if (continuum == NULL
      || !mg_continuum_write (continuum, source, MG_SPAN_ALL, output->path,
                              mg_output_options_mode (output), &warning, &mg_terminal_job, &error))
    return mg_terminal_fail (error);
  if (warning != NULL)
    mg_terminal_say ("%s", warning);
  return MG_EXIT_OK;
}

/* Numbers joined by commas, each times @scale; a 0 if there is no @text. NULL if they are not. */
static GArray *
parse_list (const char *text, double scale)
{
  g_auto (GStrv) parts = g_strsplit (text != NULL ? text : "0", ",", -1);
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));

  for (char **part = parts; *part != NULL; part++)
    {
      double value = 0;

      if (!mg_number_parse (g_strstrip (*part), &value))
        return NULL;
      g_array_append_vals (values, &(double){ scale * value }, 1);
    }
  return values->len > 0 ? g_steal_pointer (&values) : NULL;
}

static MgExit
check (Request *request, const MgCall *call)
{
  gboolean is_grid = request->heights != NULL || request->times != NULL;

  if (is_grid == (request->to != NULL) || is_grid != (request->target != NULL))
    return mg_call_refuse (call,
                           _ ("Give --to; or give --target with --heights, --times or both."));
  if (request->n_steps < 2 || request->n_steps > MG_MAX_STEPS)
    return mg_call_refuse (call, _ ("--steps takes a number from 2 to %d."), MG_MAX_STEPS);
  request->semitones = parse_list (request->heights, 1);
  request->seconds = parse_list (request->times, 0.001);
  if (request->semitones == NULL || request->seconds == NULL
      || (is_grid && !mg_number_parse (request->target, &request->time)))
    return mg_call_refuse (
        call, _ ("--target takes a number, and --heights and --times numbers joined by commas."));
  return MG_EXIT_OK;
}

static MgExit
run (MgCall *call)
{
  g_auto (Request) request = { .n_steps = 7 };
  g_auto (MgOutputOptions) output = { 0 };
  const GOptionEntry entries[] = {
    { "from", 0, 0, G_OPTION_ARG_FILENAME, &request.from,
      N_ ("The first melody: a variant, or a file of targets (momel)"), "A" },
    { "to", 0, 0, G_OPTION_ARG_FILENAME, &request.to, N_ ("The last melody"), "B" },
    { "steps", 0, 0, G_OPTION_ARG_INT, &request.n_steps,
      N_ ("How many sounds, the ends included (7)"), "N" },
    { "target", 0, 0, G_OPTION_ARG_STRING, &request.target,
      N_ ("For a grid: move the first melody’s target at this time"), "SECONDS" },
    { "heights", 0, 0, G_OPTION_ARG_STRING, &request.heights,
      N_ ("By these semitones, such as -2,0,2"), "LIST" },
    { "times", 0, 0, G_OPTION_ARG_STRING, &request.times,
      N_ ("And by these milliseconds, such as -40,0,40"), "LIST" },
    MG_OUTPUT_ENTRIES (output, N_ ("The folder to write")),
    G_OPTION_ENTRY_NULL,
  };

  if (!mg_call_parse (call, entries) || check (&request, call) != MG_EXIT_OK
      || !mg_output_options_require (&output, call))
    return MG_EXIT_USAGE;
  return write_continuum (call, &request, &output);
}

const MgCommand mg_continuum_command = {
  .name = "continuum",
  .operands = "FILE",
  .summary = N_ ("Resynthesise a recording in steps between two melodies"),
  .details = N_ ("Writes a WAV file for each step, and continuum.csv, which says what each is.\n"
                 "The steps are equal in seconds and semitones."),
  .example = "ready.wav --from statement --to question --steps 7 -o ready",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
