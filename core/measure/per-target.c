/* A row for each target, with the movement to the next, and its place in an interval. */
#include "measure/tables.h"

static void
put_movement (const MgState *state, MgRow *row, guint index)
{
  const MgTarget *target = &state->targets->at[index];
  const MgTarget *next = index + 1 < state->targets->len ? target + 1 : target;
  MgSpan span = { target->time, next->time };
  MgMovement movement = mg_statistics_find_movement (state->track, span, target->hz, next->hz);

  mg_measuring_put_movement (row, movement);
  mg_row_put_number (
      row, isnan (movement.excursion) ? NAN : mg_statistics_share_voiced (state->track, span),
      MG_SHARE);
}

static void
put_alignment (MgRow *row, const MgItem *item, double time)
{
  MgSpan span = item != NULL ? item->span : (MgSpan){ NAN, NAN };

  mg_measuring_put_label (row, item);
  mg_row_put_number (row, span.start, MG_SECONDS);
  mg_row_put_number (row, span.end, MG_SECONDS);
  mg_row_put_number (row, time - span.start, MG_SECONDS);
  mg_row_put_number (row, (time - span.start) / mg_span_length (span), MG_SHARE);
}

static void
add_row (MgMeasuring *measuring, guint index, const MgItem *item)
{
  const MgState *state = measuring->state;
  const MgTarget *target = &state->targets->at[index];
  MgSpan point = { target->time, target->time };
  MgRow *row = mg_measuring_begin_row (measuring, point);

  mg_row_put_number (row, target->time, MG_SECONDS);
  mg_measuring_put_pitch (measuring, row, target->hz);
  mg_row_put (row, mg_tone_letter (target->tone));
  mg_row_put_number (row, state->voice.key, MG_HERTZ);
  mg_row_put_number (row, state->voice.range, 2);
  mg_row_put (row, mg_target_is_by_hand (target) ? "TRUE" : "FALSE");
  put_movement (state, row, index);
  if (measuring->own.tier != NULL)
    put_alignment (row, item, target->time);
  mg_measuring_end_row (measuring, row, point);
}

/* If labels are sought, only the targets in those count. */
static void
fill (MgMeasuring *measuring)
{
  const MgToken *token = (const MgToken *) measuring->tokens->data;
  guint next = 0;

  for (guint i = 0; i < measuring->state->targets->len; i++)
    {
      while (next < measuring->tokens->len && token[next].first_target + token[next].n_targets <= i)
        next++;
      if (next < measuring->tokens->len && token[next].first_target <= i)
        add_row (measuring, i, mg_tier_item (measuring->own.tier, (guint) token[next].item));
      else if (measuring->measurer->criteria.label == NULL)
        add_row (measuring, i, NULL);
    }
}

const MgTableKind mg_target_kind = {
  "time,hz,st,tone,key,range,corrected,excursion,slope,peak_velocity,voiced",
  ",label,start,end,delay,proportion",
  fill,
};
