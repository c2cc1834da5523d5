#include "formats/plugin.h"

#include "base/input.h"
#include "base/limits.h"
#include "base/number.h"
#include "config.h"
#include "formats/pitch-table.h"
#include "formats/table.h"

#include <string.h>

/* An empty line may be an unvoiced frame, or a slip, and the wrong reading shifts all that follows.
 */
typedef struct
{
  guint first_line;   /* 0 if there is none */
  gboolean alternate; /* with the values, as when lines end twice */
  gboolean has_zeros; /* the file has another way of writing an unvoiced frame */
  guint longest;
} Blanks;

static void
note_blanks (Blanks *blanks, const MgTable *table, float hz)
{
  if (table->n_blanks > 0 && blanks->first_line == 0)
    blanks->first_line = table->line - 1;
  blanks->alternate &= table->n_rows == 1 || table->n_blanks == 1;
  blanks->has_zeros |= hz == 0;
  blanks->longest = MAX (blanks->longest, table->n_blanks);
}

/* @values gets a 0 for each empty line, and @written does not. */
static void
read_frames (MgTable *table, GArray *values, GArray *written, Blanks *blanks)
{
  while (values->len * MG_FRAME_STEP <= MG_MAX_SECONDS && mg_table_next (table))
    {
      float hz = 0;

      if (!mg_table_is_undefined (table, 0))
        hz = (float) mg_table_number (table, 0, 0, MG_MAX_HZ, _ ("an F0 in hertz, or 0 for none"));
      note_blanks (blanks, table, hz);
      g_array_set_size (values, values->len + table->n_blanks);
      g_array_append_val (values, hz);
      g_array_append_val (written, hz);
    }
}

MgTrack *
mg_hz_read (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  g_autoptr (GArray) with_blanks = g_array_new (FALSE, TRUE, sizeof (float));
  g_autoptr (GArray) written = g_array_new (FALSE, FALSE, sizeof (float));
  MgTable table = mg_table_begin (text, path, 1);
  Blanks blanks = { .alternate = TRUE };
  const GArray *values = NULL;
  MgTrack *track = NULL;

  if (text == NULL)
    return NULL;
  if (mg_pitch_table_has_rows (text))
    return mg_pitch_table_parse (text, path, error);
  read_frames (&table, with_blanks, written, &blanks);
  if (!mg_table_end (&table, error))
    return NULL;
  values = blanks.alternate ? written : with_blanks;

  if (blanks.first_line > 0 && !blanks.alternate && (blanks.has_zeros || blanks.longest == 1))
    mg_set_file_error (
        error, MG_ERROR_INVALID, path, blanks.first_line,
        _ ("it is not clear whether this empty line is a frame. Write 0 in it, or remove it."));
  else if (values->len == 0)
    mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                       _ ("there is no F0 in it. It should have one value a line."));
  else if (values->len * MG_FRAME_STEP > MG_MAX_SECONDS)
    mg_set_file_error (error, MG_ERROR_LIMIT, path, 0,
                       _ ("it lasts over %d hours, which is the limit. Cut it into parts."),
                       MG_MAX_HOURS);
  else
    track = mg_track_new_from (0, MG_FRAME_STEP, values);
  return track;
}

char *
mg_hz_format (const MgTrack *track, double duration)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < duration / MG_FRAME_STEP - 1e-6; i++)
    {
      double hz = mg_track_sample (track, i * MG_FRAME_STEP);

      g_string_append_printf (text, "%s\n", mg_number_fixed (hz, hz > 0 ? 3 : 0).text);
    }
  return g_string_free (text, FALSE);
}

double
mg_value_read (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  MgTable table = mg_table_begin (text, path, 1);
  double value = 0;

  if (text == NULL)
    return 0;
  if (mg_table_next (&table))
    value = mg_table_number (&table, 0, G_MINDOUBLE, MG_MAX_HZ, _ ("a positive number"));
  if (!mg_table_end (&table, error))
    return 0;
  if (value == 0)
    mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                       _ ("it should hold one number, and holds none."));
  return value;
}

char *
mg_value_format (double value)
{
  return g_strconcat (mg_number_exact (value).text, "\n", NULL);
}

/* Takes @targets. */
static MgTargets *
finish_targets (MgTable *table, MgTargets *targets, GError **error)
{
  if (targets->len == 0 && table->n_headings > 0 && table->error == NULL)
    mg_set_file_error (&table->error, MG_ERROR_INVALID, table->path, 0,
                       _ ("there is text in it, but no rows of targets."));
  mg_targets_put_in_order (targets);
  if (!mg_table_end (table, error))
    g_clear_pointer (&targets, mg_targets_unref);
  return targets;
}

MgTargets *
mg_momel_read (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);

  if (text == NULL)
    return NULL;
  return mg_momel_parse (text, path, error);
}

/* The second column rises all the way, by over an octave, and the first does not, or the times are
 * rather seconds. */
static gboolean
seem_swapped (const MgTargets *rows)
{
  guint n_later = 0;
  guint n_higher = 0;
  MgSpan span = { G_MAXDOUBLE, -G_MAXDOUBLE };

  for (guint i = 0; i < rows->len; i++)
    {
      n_later += i > 0 && rows->at[i].time >= rows->at[i - 1].time;
      n_higher += i > 0 && rows->at[i].hz > rows->at[i - 1].hz;
      span = (MgSpan){ MIN (span.start, rows->at[i].time), MAX (span.end, rows->at[i].time) };
    }
  return rows->len >= 3
         && ((n_higher == rows->len - 1 && n_later < n_higher
              && rows->at[rows->len - 1].hz > 2 * rows->at[0].hz)
             || mg_span_length (span) < MG_TARGET_GAP * (rows->len - 1) / 2);
}

MgTargets *
mg_momel_parse (char *text, const char *path, GError **error)
{
  g_autoptr (MgTargets) targets = mg_targets_new ();
  MgTable table = mg_table_begin (text, path, 2);

  while (mg_table_next (&table))
    {
      mg_targets_append (targets, (MgTarget){ .time = mg_table_time (&table, 0.001),
                                              .hz = mg_table_number (
                                                  &table, 1 - table.time_column, MG_MIN_HZ,
                                                  MG_MAX_HZ, _ ("a positive pitch in hertz")) });
    }
  if (table.error == NULL && table.time_column == 0 && table.time_unit == 0
      && seem_swapped (targets))
    mg_set_file_error (
        &table.error, MG_ERROR_INVALID, path, 0,
        _ ("these do not look like milliseconds and then hertz. Name the columns in a first line, such as “hz seconds”."));
  return finish_targets (&table, g_steal_pointer (&targets), error);
}

/* Reads <parameter NAME=VALUE>, and turns it into a comment. */
static double
take_parameter (char *text, const char *name, double least, double most)
{
  g_autofree char *pattern =
      g_strdup_printf ("<\\s*parameter[\\s;,]+%s\\s*=\\s*([0-9.,eE+-]+)\\s*>", name);
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *number = NULL;
  double value = 0;
  int start = 0;

  if (!g_regex_match (regex, text, 0, &match))
    return 0;
  number = g_match_info_fetch (match, 1);
  g_match_info_fetch_pos (match, 0, &start, NULL);
  text[start] = '#';
  if (!mg_number_parse (number, &value) || value < least || value > most)
    return 0;
  return value;
}

MgTargets *
mg_intsint_read (const char *path, MgRegister *voice, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  g_autoptr (MgTargets) targets = mg_targets_new ();
  MgTable table = mg_table_begin (text, path, 4);

  if (text == NULL)
    return NULL;
  voice->key = take_parameter (text, "key", MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ);
  voice->range = take_parameter (text, "range", MG_MIN_RANGE, MG_MAX_RANGE);
  while (mg_table_next (&table))
    {
      MgTarget target = { 0 };

      target.time =
          mg_table_number (&table, 0, -MG_MAX_SECONDS, MG_MAX_SECONDS, _ ("a time in seconds"));
      if (!mg_tone_parse (table.cells[1], &target.tone))
        mg_table_reject (&table, 1, _ ("one of the tones T, M, B, H, L, S, U and D"));
      target.pinned = true;
      target.hz =
          mg_table_number (&table, 2, MG_MIN_HZ, MG_MAX_HZ, _ ("a positive pitch in hertz"));
      mg_targets_append (targets, target);
    }
  return finish_targets (&table, g_steal_pointer (&targets), error);
}

char *
mg_momel_format (const MgTargets *targets)
{
  GString *text = g_string_new (NULL);

  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    g_string_append_printf (text, "%s %s\n", mg_number_fixed (1000 * target->time, 2).text,
                            mg_number_fixed (target->hz, 2).text);
  return g_string_free (text, FALSE);
}

char *
mg_intsint_format (const MgTargets *targets, MgRegister voice, const char *source)
{
  g_autofree char *name = g_strdelimit (g_filename_display_basename (source), "\r\n", ' ');
  GString *text = g_string_new ("; INTSINT coding by Melograph " MG_VERSION "\n");

  g_string_append_printf (text, "; from %s\n;    %u values  mean = %s\n", name, targets->len,
                          mg_number_fixed (mg_targets_mean (&targets, 1), 0).text);
  g_string_append_printf (text, "<parameter range=%s>\n<parameter key=%s>\n",
                          mg_number_exact (voice.range).text, mg_number_exact (voice.key).text);
  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    g_string_append_printf (text, "%s %s %s %s\n", mg_number_fixed (target->time, 3).text,
                            mg_tone_letter (target->tone), mg_number_fixed (target->hz, 0).text,
                            mg_number_fixed (target->estimate, 0).text);
  return g_string_free (text, FALSE);
}
