#include "cli/survey.h"

MgExit
mg_survey_call_begin (MgSurveyCall *survey, const MgCall *call, MgRequest request)
{
  g_autoptr (GError) error = NULL;

  if (!mg_shard_parse (&survey->part, survey->shard, call))
    return MG_EXIT_USAGE;
  if (survey->output.path != NULL
      && !mg_output_check (survey->output.path, mg_output_options_mode (&survey->output), &error))
    return mg_terminal_fail (error);
  survey->entries = mg_tally_scan (&survey->tally, call, MG_SCAN_RECORDINGS, NULL);
  if (survey->entries == NULL)
    return MG_EXIT_FAILED;

  request.tier = survey->tier;
  request.label = survey->label;
  request.tones = survey->tones;
  request.with = (const char *const *) survey->with;
  survey->measurer =
      mg_measurer_new (&request, mg_metadata_get_columns (survey->tally.metadata), &error);
  return survey->measurer != NULL ? MG_EXIT_OK : mg_call_refuse (call, "%s", error->message);
}

typedef struct
{
  MgSurveyCall *survey;
  MgRowsFunc take;
  gpointer data;
  MgOutput *output; /* of a table; NULL for standard output */
} Relay;

static void
note_outcome (const MgOutcome *outcome, gpointer relay)
{
  mg_tally_note (outcome, &((Relay *) relay)->survey->tally);
}

static gboolean
pass_on (const MgEntry *entry, GPtrArray *rows, gpointer data, GError **error)
{
  const Relay *relay = data;

  relay->survey->n_rows += rows->len;
  return relay->take (entry, rows, relay->data, error);
}

static void
say_nothing_found (const MgSurveyCall *survey)
{
  if (survey->label != NULL && survey->tier == NULL)
    mg_terminal_say ("%s",
                     _ ("Nothing was found among the words. To search another tier, give --tier."));
  else
    mg_terminal_say ("%s", _ ("Nothing was found."));
}

/* A shard is a run of recordings, so that the shards' rows follow each other as in one table. */
MgExit
mg_survey_call_run (MgSurveyCall *survey, MgRowsFunc take, gpointer data, gboolean *finished)
{
  guint64 n_entries = survey->entries->len;
  Relay relay = { survey, take, data, NULL };
  MgSurvey whole = { .measurer = survey->measurer,
                     .entries = survey->entries,
                     .first = (guint) (n_entries * (survey->part.index - 1) / survey->part.count),
                     .end = (guint) (n_entries * survey->part.index / survey->part.count),
                     .take = pass_on,
                     .report = note_outcome,
                     .data = &relay };
  g_autoptr (GError) error = NULL;
  g_autofree char *warning = NULL;

  *finished = mg_survey_run (&whole, &warning, &mg_terminal_job, &error);
  if (!*finished)
    return mg_terminal_fail (error);
  if (warning != NULL)
    mg_terminal_say ("%s", warning);
  if (survey->n_rows == 0 && survey->tally.counts[MG_OUTCOME_READ] > 0)
    say_nothing_found (survey);
  return mg_tally_list (&survey->tally);
}

static gboolean
put_text (MgOutput *output, const GString *text, GError **error)
{
  if (output != NULL)
    return mg_output_append (output, text->str, text->len, error);
  mg_terminal_put (text->str);
  return TRUE;
}

static gboolean
put_rows (const MgEntry *entry, GPtrArray *rows, gpointer data, GError **error)
{
  const Relay *relay = data;
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < rows->len; i++)
    mg_row_format (rows->pdata[i], ',', text);
  return put_text (relay->output, text, error)
         && (relay->take == NULL || relay->take (entry, rows, relay->data, error));
}

MgExit
mg_survey_call_write_table (MgSurveyCall *survey, MgRowsFunc take, gpointer data)
{
  g_autoptr (GString) header = g_string_new (NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (MgOutput) output = NULL;
  gboolean finished = FALSE;
  MgExit status = MG_EXIT_OK;

  if (survey->output.path != NULL)
    output =
        mg_output_begin (survey->output.path, mg_output_options_mode (&survey->output), &error);
  mg_row_format_header ((const char *const *) survey->measurer->columns, ',', header);
  if (error != NULL || !put_text (output, header, &error))
    return mg_terminal_fail (error);
  status = mg_survey_call_run (survey, put_rows, &(Relay){ survey, take, data, output }, &finished);
  if (finished && output != NULL && !mg_output_commit (output, &error))
    return mg_terminal_fail (error);
  return status;
}

void
mg_survey_call_clear (MgSurveyCall *survey)
{
  g_clear_pointer (&survey->measurer, mg_measurer_free);
  g_clear_pointer (&survey->entries, g_ptr_array_unref);
  mg_output_options_clear (&survey->output);
  mg_tally_clear (&survey->tally);
  g_strfreev (survey->with);
  g_free (survey->tier);
  g_free (survey->label);
  g_free (survey->tones);
  g_free (survey->shard);
}
