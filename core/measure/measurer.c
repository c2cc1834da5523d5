#include "base/error.h"
#include "base/names.h"
#include "measure/tables.h"

/* In seconds. */
#define POINT_REACH 0.05      /* a point this near a target is its label */
#define INTENSITY_WINDOW 0.04 /* around a target */

const char *const mg_per_names[] = { "target", "interval", "recording", NULL };

static const MgTableKind *
get_kind (const MgMeasurer *measurer)
{
  static const MgTableKind *const kinds[] = { &mg_target_kind, &mg_interval_kind,
                                              &mg_recording_kind, &mg_hit_kind };

  return measurer->per == MG_PER_INTERVAL && measurer->n_points > 0 ? &mg_point_kind
                                                                    : kinds[measurer->per];
}

/* A name that is taken gets _2, and so on. */
static void
add_columns (GPtrArray *columns, const char *const *names)
{
  for (; names != NULL && *names != NULL; names++)
    {
      char *name = g_strdup (*names);

      for (int n = 2; g_ptr_array_find_with_equal_func (columns, name, g_str_equal, NULL); n++)
        {
          g_free (name);
          name = g_strdup_printf ("%s_%d", *names, n);
        }
      g_ptr_array_add (columns, name);
    }
}

static void
name_columns (MgMeasurer *measurer, const char *const *detail_names)
{
  const MgTableKind *kind = get_kind (measurer);
  g_autofree char *list = g_strconcat ("file,speaker,", kind->columns,
                                       measurer->criteria.tier != NULL ? kind->tier_columns : "",
                                       measurer->intensity ? ",intensity" : "", NULL);
  g_auto (GStrv) own = g_strsplit (list, ",", -1);
  GPtrArray *columns = g_ptr_array_new_null_terminated (32, NULL, TRUE);

  add_columns (columns, (const char *const *) own);
  add_columns (columns, (const char *const *) measurer->with);
  add_columns (columns, detail_names);
  measurer->columns = (GStrv) g_ptr_array_free (columns, FALSE);
  measurer->n_own_columns = g_strv_length (own);
}

MgMeasurer *
mg_measurer_new (const MgRequest *request, const char *const *detail_names, GError **error)
{
  g_autoptr (MgMeasurer) measurer = g_new (MgMeasurer, 1);
  MgCriteria *criteria = &measurer->criteria;

  *measurer = (MgMeasurer){ .per = request->per,
                            .n_points = request->n_points,
                            .intensity = request->intensity,
                            .contours = request->contours };
  if (request->per != MG_PER_RECORDING)
    {
      measurer->with = g_strdupv ((GStrv) request->with);
      if (!mg_criteria_init (criteria, request->tier, request->label,
                             request->per == MG_PER_HIT ? request->tones : NULL, error))
        return NULL;
    }
  if (criteria->tier == NULL
      && (request->per == MG_PER_INTERVAL
          || (request->per == MG_PER_HIT && criteria->tones == NULL)))
    criteria->tier = g_strdup (mg_role_names[MG_ROLE_WORDS]);
  name_columns (measurer, detail_names);
  return g_steal_pointer (&measurer);
}

void
mg_measurer_free (MgMeasurer *measurer)
{
  mg_criteria_clear (&measurer->criteria);
  g_strfreev (measurer->with);
  g_strfreev (measurer->columns);
  g_free (measurer);
}

gboolean
mg_measurer_has_contours (const MgMeasurer *measurer)
{
  return measurer->contours
         && (get_kind (measurer) == &mg_interval_kind || measurer->per == MG_PER_HIT);
}

GStrv
mg_measurer_list_factors (const MgMeasurer *measurer)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  g_strv_builder_add_many (names, "label", "tones", "speaker", "file", NULL);
  g_strv_builder_addv (names, (const char **) measurer->columns + measurer->n_own_columns);
  return g_strv_builder_end (names);
}

MgRow *
mg_measuring_begin_row (MgMeasuring *measuring, MgSpan span)
{
  MgRow *row = mg_row_new (span);

  mg_row_put (row, measuring->subject->file);
  mg_row_put (row, measuring->subject->speaker);
  g_ptr_array_add (measuring->rows, row);
  return row;
}

static void
put_intensity (MgMeasuring *measuring, MgRow *row, MgSpan span)
{
  const MgSpeaker *speaker = measuring->state->links.speaker;
  g_autoptr (GArray) spans = mg_spans_new ();
  gboolean in_turns = speaker != NULL && measuring->measurer->per == MG_PER_RECORDING;
  double decibels = NAN;

  if (mg_span_is_empty (span))
    span = (MgSpan){ span.start - INTENSITY_WINDOW / 2, span.start + INTENSITY_WINDOW / 2 };
  mg_spans_add (spans, span, 0);
  if (measuring->error == NULL)
    mg_statistics_find_intensity (measuring->subject->sound, in_turns ? speaker->stretches : spans,
                                  &decibels, &measuring->error);
  mg_row_put_number (row, decibels, 2);
}

void
mg_measuring_end_row (MgMeasuring *measuring, MgRow *row, MgSpan span)
{
  if (measuring->measurer->intensity)
    put_intensity (measuring, row, span);
  for (guint i = 0; i < measuring->with->len; i++)
    {
      MgOwnTier own = g_array_index (measuring->with, MgOwnTier, i);
      int index = mg_tier_find (own.tier, mg_span_middle (span),
                                MAX (mg_span_length (span) / 2, POINT_REACH));

      mg_measuring_put_label (row, index >= 0 && mg_own_tier_has (own, (guint) index)
                                       ? mg_tier_item (own.tier, (guint) index)
                                       : NULL);
    }
  for (const char *const *cell = measuring->subject->details; cell != NULL && *cell != NULL; cell++)
    mg_row_put (row, *cell);
}

void
mg_measuring_put_pitch (const MgMeasuring *measuring, MgRow *row, double hz)
{
  mg_row_put_number (row, hz > 0 ? hz : NAN, MG_HERTZ);
  mg_row_put_number (row, mg_semitones (hz, measuring->subject->median), MG_SEMITONES);
}

void
mg_measuring_put_label (MgRow *row, const MgItem *item)
{
  g_autofree char *label = item != NULL ? mg_label_spell (item) : NULL;

  mg_row_put (row, label);
}

void
mg_measuring_put_movement (MgRow *row, MgMovement movement)
{
  mg_row_put_number (row, movement.excursion, MG_SEMITONES);
  mg_row_put_number (row, movement.slope, MG_RATE);
  mg_row_put_number (row, movement.peak_velocity, MG_RATE);
}

static char *
list_tiers (const MgTiers *tiers)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    g_string_append_printf (names, "%s“%s”", i > 0 ? ", " : "", mg_tiers_get (tiers, i)->name);
  return g_string_free (names, FALSE);
}

static gboolean
need_tier (const MgState *state, const char *name, MgOwnTier *own, GError **error)
{
  g_autofree char *names = NULL;

  *own = mg_own_tier_find (state, name);
  if (own->tier != NULL)
    return TRUE;
  if (mg_tiers_count (state->tiers) == 0)
    return mg_fail (error, MG_ERROR_INVALID, state->links.sound_path, 0,
                    _ ("it has no tier “%s”, and no TextGrid beside it."), name);
  names = list_tiers (state->tiers);
  return mg_fail (error, MG_ERROR_INVALID, state->links.sound_path, 0,
                  _ ("it has no tier “%s”. Its tiers are %s."), name, names);
}

static gboolean
find_tiers (MgMeasuring *measuring, GError **error)
{
  const MgMeasurer *measurer = measuring->measurer;
  const MgState *state = measuring->state;

  measuring->words = mg_own_tier_find (state, mg_role_names[MG_ROLE_WORDS]);
  measuring->syllables = mg_own_tier_find (state, mg_role_names[MG_ROLE_SYLLABLES]);
  for (char **name = measurer->with; name != NULL && *name != NULL; name++)
    {
      MgOwnTier own;

      if (!need_tier (state, *name, &own, error))
        return FALSE;
      g_array_append_val (measuring->with, own);
    }
  if (measurer->criteria.tier == NULL)
    return TRUE;
  if (!need_tier (state, measurer->criteria.tier, &measuring->own, error))
    return FALSE;
  if (!measuring->own.tier->points
      || (measurer->per == MG_PER_HIT && measurer->criteria.tones == NULL))
    return TRUE;
  return mg_fail (error, MG_ERROR_INVALID, state->links.sound_path, 0,
                  _ ("its tier “%s” has points, where intervals are needed."),
                  measuring->own.tier->name);
}

GPtrArray *
mg_measurer_run (const MgMeasurer *measurer, const MgSubject *subject, GError **error)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_row_free);
  g_autoptr (GArray) with = g_array_new (FALSE, FALSE, sizeof (MgOwnTier));
  g_autoptr (GArray) tokens = NULL;
  MgMeasuring measuring = { measurer, subject, subject->state, .with = with, .rows = rows };

  if (!find_tiers (&measuring, error))
    return NULL;
  measuring.tokens = tokens =
      mg_tokens_find (subject->state, &measurer->criteria, measuring.own, error);
  if (tokens == NULL)
    return NULL;
  get_kind (measurer)->fill (&measuring);
  return mg_hand_over (&measuring.error, error) ? g_steal_pointer (&rows) : NULL;
}
