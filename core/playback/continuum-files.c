#include "playback/continuum-files.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/sheet.h"
#include "playback/version.h"
#include "signal/suffixes.h"

static char *
name_file (const MgContinuumStep *step)
{
  return g_strconcat (step->name, ".wav", NULL);
}

static void
put_number (MgSheet *table, const char *column, double value, int decimals)
{
  mg_sheet_put (table, column, mg_number_fixed (value, decimals).text);
}

static char *
format_table (const MgContinuum *continuum, const MgSound *sound, MgSpan span)
{
  g_autofree char *recording = g_filename_display_basename (sound->path);
  g_autoptr (MgSheet) table = mg_sheet_new (
      "", continuum->target < 0 ? "file,step,recording,from,to,share,duration"
                                : "file,step,recording,from,semitones,shift_ms,time,hz,duration");

  for (guint i = 0; i < continuum->steps->len; i++)
    {
      const MgContinuumStep *step = mg_continuum_step (continuum, i);
      const MgTarget *target = &step->targets->at[MAX (continuum->target, 0)];
      g_autofree char *file = name_file (step);

      mg_sheet_add_row (table);
      mg_sheet_put (table, "file", file);
      mg_sheet_put (table, "step", step->name);
      mg_sheet_put (table, "recording", recording);
      mg_sheet_put (table, "from", continuum->from);
      mg_sheet_put (table, "to", continuum->to);
      put_number (table, "share", step->share, 4);
      put_number (table, "semitones", step->semitones, 2);
      put_number (table, "shift_ms", 1000 * step->seconds, 1);
      put_number (
          table, "time",
          mg_span_length (mg_rhythm_map_span (step->rhythm, (MgSpan){ span.start, target->time })),
          4);
      put_number (table, "hz", target->hz, 2);
      put_number (table, "duration", mg_span_length (mg_rhythm_map_span (step->rhythm, span)), 4);
    }
  return mg_sheet_format (table);
}

static char *
build_path (const char *folder, const MgContinuumStep *step)
{
  g_autofree char *file = name_file (step);

  return g_build_filename (folder, file, NULL);
}

static guint
count_sounds (const char *folder)
{
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  guint count = 0;

  for (const char *name = NULL; listing != NULL && (name = g_dir_read_name (listing)) != NULL;)
    count += name[0] != '.' && mg_media_of (name) != MG_MEDIA_NONE;
  return count;
}

static gboolean
write_step (const MgContinuumStep *step, const MgSource *source, MgSpan span, const char *folder,
            MgWriteMode mode, char **warning, const MgJob *job, GError **error)
{
  g_autofree char *path = build_path (folder, step);
  g_autofree char *clipping = NULL;
  g_autoptr (MgProsody) prosody =
      mg_version_make (&mg_version_tune, &(MgVersionSource){ .state = source->state,
                                                             .tune = step->targets,
                                                             .tune_rhythm = step->rhythm });
  g_autoptr (MgRenderer) renderer = mg_renderer_new (source->sound, prosody);
  gboolean written = mg_renderer_write (renderer, span, path, mode, &clipping, job, error);

  if (clipping != NULL)
    mg_warn (warning, _ ("%s: %s"), step->name, clipping);
  return written;
}

gboolean
mg_continuum_write (const MgContinuum *continuum, const MgSource *source, MgSpan span,
                    const char *folder, MgWriteMode mode, char **warning, const MgJob *job,
                    GError **error)
{
  MgSpan written = mg_span_intersect (span, (MgSpan){ 0, source->sound->duration });
  g_autofree char *table_path = g_build_filename (folder, MG_CONTINUUM_TABLE, NULL);
  g_autofree char *table = format_table (continuum, source->sound, written);
  const MgJob quiet = mg_job_make_quiet (job);
  guint n_steps = continuum->steps->len;

  if (!mg_output_check (table_path, mode, error))
    return FALSE;
  for (guint i = 0; i < n_steps; i++)
    {
      g_autofree char *path = build_path (folder, mg_continuum_step (continuum, i));

      if (!mg_output_check (path, mode, error)
          || !mg_check_not_recording (source->sound, path, error))
        return FALSE;
    }
  for (guint i = 0; i < n_steps; i++)
    if (!write_step (mg_continuum_step (continuum, i), source, written, folder, mode, warning,
                     &quiet, error)
        || !mg_job_advance (job, (i + 1.0) / n_steps, error))
      return FALSE;
  if (count_sounds (folder) > n_steps)
    mg_warn (warning, _ ("The folder also has sounds that do not belong to this continuum."));
  return mg_output_write_text (table_path, table, mode, error);
}
