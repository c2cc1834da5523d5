#include "draw/slide.h"

#include "draw/contours.h"
#include "draw/marks.h"
#include "draw/rulers.h"
#include "draw/tiers.h"

#define TONES_HEIGHT 30

static const MgTier *
get_words (const MgSlide *slide)
{
  return mg_roles_find_shown_words (&slide->roles, slide->state->tiers);
}

static MgPitchAxis
get_axis (const MgSlide *slide, double height)
{
  double below = TONES_HEIGHT * (slide->exercise != NULL ? 2 : 1)
                 + (get_words (slide) != NULL ? MG_TIER_HEIGHT : 0);

  return (MgPitchAxis){ .range = slide->range, .height = MAX (1, height - below) };
}

MgPoint
mg_slide_locate (const MgSlide *slide, double width, double height, const MgProsody *heard,
                 double time)
{
  MgTimeAxis across = mg_time_axis (slide->span, width);
  MgPitchAxis up = get_axis (slide, height);
  double hz = mg_prosody_get_pitch (heard, time);

  if (hz == 0)
    hz = mg_state_guess_pitch (slide->state, time);
  return (MgPoint){ mg_time_to_x (&across, time), mg_clamp (mg_hz_to_y (&up, hz), 0, up.height) };
}

static void
draw_pitch (const MgCanvas *canvas, const MgPitchAxis *axis, const MgSlide *slide)
{
  const MgState *state = slide->state;

  mg_draw_pitch_grid (canvas, axis);
  if (slide->layers & MG_SHOW_TONES)
    {
      mg_draw_register (canvas, axis, state->voice);
      mg_draw_curve (canvas, axis, slide->exercise != NULL ? slide->exercise->student : state,
                     &mg_version_intsint);
    }
  if (slide->layers & MG_SHOW_CURVE)
    mg_draw_curve (canvas, axis, state, &mg_version_momel);
  if (slide->layers & MG_SHOW_F0)
    mg_draw_track (canvas, axis, state->track, NULL);
  if (slide->layers & MG_SHOW_TARGETS)
    mg_draw_targets (canvas, axis, state->targets,
                     (MgChoice){ &(guint){ (guint) slide->focus }, slide->exercise != NULL });
  mg_draw_overlays (canvas, axis, state, &slide->overlays);
}

/* The student's tones and, once they are checked, the teacher's under those that differ. */
static void
draw_answers (const MgCanvas *canvas, const MgSlide *slide, double top)
{
  const MgExercise *exercise = slide->exercise;
  const MgPalette *palette = canvas->palette;

  for (guint i = 0; i < exercise->student->targets->len; i++)
    {
      const MgTarget *answer = &exercise->student->targets->at[i];
      double x = mg_time_to_x (&canvas->time, answer->time);
      gboolean differs = exercise->checked && !mg_exercise_agrees (exercise, i);

      if (differs)
        {
          mg_canvas_fill (canvas, mg_colour_fade (palette->marked, 0.12F), x - 8, 0, 16,
                          top + 2 * TONES_HEIGHT - 6);
          mg_canvas_text (canvas, &(MgTextStyle){ palette->marked, 15, 0.5, true }, x,
                          top + 1.35 * TONES_HEIGHT,
                          mg_tone_letter (exercise->teacher->targets->at[i].tone));
        }
      if ((int) i == slide->focus)
        mg_canvas_fill (canvas, mg_colour_fade (palette->highlight, 0.6F), x - 8, top + 4, 16,
                        TONES_HEIGHT - 8);
      mg_canvas_text (
          canvas,
          &(MgTextStyle){ answer->pinned ? mg_palette_get_version (palette, &mg_version_intsint)
                                         : palette->faint,
                          15, 0.5, true },
          x, top + TONES_HEIGHT / 2.0, answer->pinned ? mg_tone_letter (answer->tone) : "?");
    }
}

void
mg_draw_slide (const MgCanvas *canvas, const MgSlide *slide)
{
  MgPitchAxis axis = get_axis (slide, canvas->height);
  MgCanvas lane = *canvas;

  mg_canvas_fill (canvas, canvas->palette->paper, 0, 0, canvas->width + 1, canvas->height + 1);
  lane.height = axis.height;
  draw_pitch (&lane, &axis, slide);
  if (get_words (slide) != NULL)
    mg_draw_tier (canvas, get_words (slide),
                  (MgTierRow){ canvas->height - MG_TIER_HEIGHT, MG_TIER_HEIGHT });

  if (slide->exercise != NULL)
    draw_answers (canvas, slide, axis.height);
  else if (slide->layers & MG_SHOW_TONES)
    {
      lane.height = TONES_HEIGHT;
      cairo_translate (canvas->cr, 0, axis.height);
      mg_draw_tones (&lane, slide->state->targets, (MgChoice){ 0 });
    }
}
