/* A row for each labelled interval, for each of its equal parts, or for each hit of a search. */
#include "measure/tables.h"

/* In seconds: the contour of a single tone or point reaches this far on each side. */
#define AROUND_A_POINT 0.15
#define N_CONTEXT 3

#define F0_COLUMNS                                                                                 \
  "f0_mean,st_mean,f0_min,st_min,f0_max,st_max,time_min,time_max,excursion,slope,peak_velocity,"   \
  "voiced"

static const MgToken *
get_token (const MgMeasuring *measuring, guint index)
{
  return &g_array_index (measuring->tokens, MgToken, index);
}

static const MgItem *
get_item (const MgMeasuring *measuring, const MgToken *token)
{
  return token->item >= 0 ? mg_tier_item (measuring->own.tier, (guint) token->item) : NULL;
}

static double
get_curve (const MgState *state, double time)
{
  return mg_spline_at (&(MgSpline){ .targets = state->targets, .linear = state->linear }, time);
}

static void
put_span (MgRow *row, MgSpan span)
{
  mg_row_put_number (row, span.start, MG_SECONDS);
  mg_row_put_number (row, span.end, MG_SECONDS);
  mg_row_put_number (row, mg_span_length (span), MG_SECONDS);
}

static void
put_tones (MgRow *row, const MgTargets *targets, const MgToken *token)
{
  g_autoptr (GString) tones = g_string_new (NULL);

  for (guint i = 0; i < token->n_targets; i++)
    g_string_append_printf (tones, "%s%s", i > 0 ? " " : "",
                            mg_tone_letter (targets->at[token->first_target + i].tone));
  mg_row_put (row, tones->str);
}

/* The movement is that from one extreme to the other. */
static void
put_f0 (const MgMeasuring *measuring, MgRow *row, MgSpan span)
{
  const MgTrack *track = measuring->state->track;
  MgTrackSummary f0 = mg_statistics_summarise (track, span);
  gboolean rises = f0.time_of_least < f0.time_of_greatest;
  MgSpan between = { MIN (f0.time_of_least, f0.time_of_greatest),
                     MAX (f0.time_of_least, f0.time_of_greatest) };

  mg_measuring_put_pitch (measuring, row, f0.mean);
  mg_measuring_put_pitch (measuring, row, f0.least);
  mg_measuring_put_pitch (measuring, row, f0.greatest);
  mg_row_put_number (row, f0.time_of_least, MG_SECONDS);
  mg_row_put_number (row, f0.time_of_greatest, MG_SECONDS);
  mg_measuring_put_movement (row, mg_statistics_find_movement (track, between,
                                                               rises ? f0.least : f0.greatest,
                                                               rises ? f0.greatest : f0.least));
  mg_row_put_number (row, mg_statistics_share_voiced (track, span), MG_SHARE);
}

/* A span with no voice in it gets none: the curve there says nothing of it. */
static void
add_contour (const MgMeasuring *measuring, MgRow *row)
{
  const MgState *state = measuring->state;

  if (!measuring->measurer->contours || state->targets->len == 0
      || !(mg_statistics_share_voiced (state->track, row->span) > 0))
    return;
  row->contour = g_new (float, MG_CONTOUR_POINTS);
  for (int i = 0; i < MG_CONTOUR_POINTS; i++)
    row->contour[i] = (float) mg_semitones (
        get_curve (state,
                   row->span.start + mg_span_length (row->span) * i / (MG_CONTOUR_POINTS - 1)),
        measuring->subject->median);
}

/* The time to the speaker's next spoken item; none after the last. */
static double
find_pause_after (MgOwnTier own, guint index)
{
  for (guint i = index + 1; i < own.tier->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (own.tier, i)))
      return mg_own_tier_has (own, i)
                 ? mg_tier_item (own.tier, i)->span.start - mg_tier_item (own.tier, index)->span.end
                 : NAN;
  return NAN;
}

static void
fill_intervals (MgMeasuring *measuring)
{
  for (guint i = 0; i < measuring->tokens->len; i++)
    {
      const MgToken *token = get_token (measuring, i);
      MgRow *row = mg_measuring_begin_row (measuring, token->span);
      double n_syllables = mg_statistics_count_spoken (measuring->syllables, token->span);

      mg_measuring_put_label (row, get_item (measuring, token));
      put_span (row, token->span);
      put_tones (row, measuring->state->targets, token);
      put_f0 (measuring, row, token->span);
      mg_row_put_number (row, n_syllables, MG_COUNT);
      mg_row_put_number (row, n_syllables / mg_span_length (token->span), MG_RATE);
      mg_row_put_number (row, find_pause_after (measuring->own, (guint) token->item), MG_SECONDS);
      mg_measuring_end_row (measuring, row, token->span);
      add_contour (measuring, row);
    }
}

const MgTableKind mg_interval_kind = {
  ("label,start,end,duration,tones," F0_COLUMNS ",syllables,speech_rate,pause_after"),
  "",
  fill_intervals,
};

static void
add_points (MgMeasuring *measuring, const MgToken *token)
{
  const MgState *state = measuring->state;
  double step = mg_span_length (token->span) / measuring->measurer->n_points;
  double voiced = mg_statistics_share_voiced (state->track, token->span);

  for (int i = 0; i < measuring->measurer->n_points; i++)
    {
      MgSpan part = { token->span.start + i * step, token->span.start + (i + 1) * step };
      MgRow *row = mg_measuring_begin_row (measuring, part);

      mg_measuring_put_label (row, get_item (measuring, token));
      put_span (row, token->span);
      mg_row_put_number (row, i + 1, MG_COUNT);
      mg_row_put_number (row, mg_span_middle (part), MG_SECONDS);
      mg_measuring_put_pitch (measuring, row,
                              mg_track_sample (state->track, mg_span_middle (part)));
      mg_measuring_put_pitch (measuring, row, get_curve (state, mg_span_middle (part)));
      mg_row_put_number (row, voiced, MG_SHARE);
      mg_measuring_end_row (measuring, row, part);
    }
}

static void
fill_points (MgMeasuring *measuring)
{
  for (guint i = 0; i < measuring->tokens->len; i++)
    add_points (measuring, get_token (measuring, i));
}

const MgTableKind mg_point_kind = {
  "label,start,end,duration,point,time,hz,st,curve,curve_st,voiced",
  "",
  fill_points,
};

/* The labels of up to @most items, from @from in @direction, short of @until, in reading order. */
static void
put_labels (MgRow *row, MgOwnTier own, int from, int until, int direction, guint most)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (int i = from; own.tier != NULL && i * direction < until * direction && most > 0;
       i += direction)
    if (mg_own_tier_has (own, (guint) i))
      {
        g_autofree char *label = mg_label_spell (mg_tier_item (own.tier, (guint) i));

        g_string_insert (text, direction > 0 ? -1 : 0, text->len > 0 ? " " : "");
        g_string_insert (text, direction > 0 ? -1 : 0, label);
        most--;
      }
  mg_row_put (row, text->str);
}

/* From the tier that was searched, or else from the words on which the tones fall. */
static void
put_context (const MgMeasuring *measuring, MgRow *row, const MgToken *token)
{
  MgOwnTier own = token->item >= 0 ? measuring->own : measuring->words;
  int length = own.tier != NULL ? (int) own.tier->items->len : 0;
  int first = token->item;
  int end = token->item + 1;

  if (token->item < 0 && own.tier != NULL)
    {
      first = MAX ((int) mg_tier_search (own.tier, nextafter (token->span.start, INFINITY)) - 1, 0);
      end = (int) mg_tier_search (own.tier, nextafter (token->span.end, INFINITY));
    }
  put_labels (row, own, first - 1, -1, -1, N_CONTEXT);
  put_labels (row, own, first, end, 1, G_MAXUINT);
  put_labels (row, own, end, length, 1, N_CONTEXT);
}

static void
fill_hits (MgMeasuring *measuring)
{
  for (guint i = 0; i < measuring->tokens->len; i++)
    {
      const MgToken *token = get_token (measuring, i);
      const MgItem *item = get_item (measuring, token);
      MgSpan span = item != NULL ? item->span : token->span;
      MgRow *row = NULL;

      if (mg_span_is_empty (span))
        span = (MgSpan){ span.start - AROUND_A_POINT, span.end + AROUND_A_POINT };
      row = mg_measuring_begin_row (measuring, span);
      put_span (row, token->span);
      put_tones (row, measuring->state->targets, token);
      put_context (measuring, row, token);
      put_f0 (measuring, row, token->span);
      if (item != NULL)
        {
          mg_row_put_number (row, item->span.start, MG_SECONDS);
          mg_row_put_number (row, item->span.end, MG_SECONDS);
        }
      mg_measuring_end_row (measuring, row, token->span);
      add_contour (measuring, row);
    }
}

const MgTableKind mg_hit_kind = {
  ("start,end,duration,tones,before,label,after," F0_COLUMNS),
  ",label_start,label_end",
  fill_hits,
};
