#include "base/names.h"
#include "cli/survey.h"
#include "draw/comparison.h"
#include "draw/figure.h"

typedef struct
{
  int column;
  MgAlignment alignment;
  MgCanvas page;
} Plan;

static gboolean
keep_rows (G_GNUC_UNUSED const MgEntry *entry, GPtrArray *rows, gpointer kept,
           G_GNUC_UNUSED GError **error)
{
  g_ptr_array_extend (kept, rows, NULL, NULL);
  g_ptr_array_set_free_func (rows, NULL);
  return TRUE;
}

static MgExit
draw (MgSurveyCall *survey, const Plan *plan)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_row_free);
  g_autoptr (MgComparison) comparison = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *means = NULL;
  gboolean finished = FALSE;
  MgExit status = mg_survey_call_run (survey, keep_rows, rows, &finished);

  if (!finished || rows->len == 0)
    return MG_EXIT_FAILED;
  comparison = mg_comparison_new (rows, plan->column, plan->alignment);
  if (comparison->warning != NULL)
    mg_terminal_say ("%s", comparison->warning);
  if (!mg_comparison_write (comparison, plan->page, survey->output.path,
                            mg_output_options_mode (&survey->output), &error))
    return mg_terminal_fail (error);
  means = mg_comparison_format (comparison);
  mg_terminal_put (means);
  return status;
}

static MgExit
run (MgCall *call)
{
  g_auto (MgSurveyCall) survey = { 0 };
  g_autofree char *group = NULL;
  g_autofree char *align = NULL;
  double width = MG_COMPARISON_WIDTH;
  double height = MG_COMPARISON_HEIGHT;
  gboolean grey = FALSE;
  const GOptionEntry options[] = {
    MG_OUTPUT_ENTRIES (survey.output, N_ ("The .pdf, .svg or .png to write")),
    MG_TONES_ENTRY (survey),
    MG_SURVEY_ENTRIES (survey),
    { "group", 0, 0, G_OPTION_ARG_STRING, &group,
      N_ ("By label, tones, speaker, or a column of --with or --metadata"), "COLUMN" },
    { "align", 0, 0, G_OPTION_ARG_STRING, &align,
      N_ ("How the times are laid together (normalised)"), "normalised|start|end" },
    { "width", 0, 0, G_OPTION_ARG_DOUBLE, &width, N_ ("In millimetres (170)"), "MM" },
    { "height", 0, 0, G_OPTION_ARG_DOUBLE, &height, N_ ("In millimetres (110)"), "MM" },
    { "grey", 0, 0, G_OPTION_ARG_NONE, &grey, N_ ("Use no colour"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  const char *const *columns = NULL;
  MgExit status = MG_EXIT_OK;

  if (!mg_call_parse (call, options) || !mg_output_options_require (&survey.output, call))
    return MG_EXIT_USAGE;
  if (align != NULL && mg_name_find (mg_alignment_names, align) < 0)
    return mg_call_refuse_name (call, "--align", align, mg_alignment_names);
  if (!mg_figure_allows_size (width) || !mg_figure_allows_size (height))
    return mg_call_refuse (call, _ ("--width and --height take a number from %d to %d."),
                           MG_MIN_FIGURE_MM, MG_MAX_FIGURE_MM);
  status = mg_survey_call_begin (&survey, call, (MgRequest){ .per = MG_PER_HIT, .contours = true });
  if (status != MG_EXIT_OK)
    return status;
  columns = (const char *const *) survey.measurer->columns;
  if (group != NULL && mg_name_find (columns, group) < 0)
    return mg_call_refuse_name (call, "--group", group, columns);
  return draw (&survey,
               &(Plan){ group != NULL ? mg_name_find (columns, group) : -1,
                        align != NULL ? (MgAlignment) mg_name_find (mg_alignment_names, align)
                                      : MG_ALIGN_NORMALISED,
                        mg_comparison_make_page (width, height, grey) });
}

const MgCommand mg_contours_command = {
  .name = "contours",
  .operands = "FILE|FOLDER…",
  .summary = N_ ("Draw the contours of a search over each other"),
  .details = /* xgettext:no-c-format */
  N_ ("Draws the Momel curve of each hit, in semitones from its speaker’s median, and each\n"
      "group’s mean with its 95% interval. Prints those means as a CSV."),
  .example = "corpus --tier tunes --label '^NT' --group label -o tunes.pdf",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
