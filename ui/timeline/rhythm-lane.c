/* The rhythm of the variant that is being tried. A drag to the right lengthens what it began in. */
#include "draw/rhythm.h"
#include "session/variant-editing.h"
#include "timeline/lanes.h"

struct _MgRhythmLane
{
  MgLane parent;

  MgSpan held;
  double factor; /* that it had when it was pressed */
  bool moving;
};

G_DEFINE_FINAL_TYPE (MgRhythmLane, mg_rhythm_lane, MG_TYPE_LANE)

static const MgRhythm *
get_rhythm (MgLane *lane)
{
  return mg_melodies_get_source (mg_lane_get_session (lane)->melodies).tune_rhythm;
}

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  mg_draw_rhythm (canvas, get_rhythm (lane),
                  mg_palette_get_version (canvas->palette, &mg_version_tune));
  if (get_rhythm (lane) == NULL)
    mg_canvas_text (canvas, &(MgTextStyle){ canvas->palette->faint, MG_AXIS_TEXT_SIZE, 0, false },
                    canvas->time.left + 4, canvas->height / 4,
                    _ ("Rhythm: drag a word or the selected span sideways here, to stretch it"));
}

static gboolean
grab (MgLane *lane, const MgPointer *pointer)
{
  MgRhythmLane *self = MG_RHYTHM_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);

  self->held = mg_session_find_stretch (session, pointer->time);
  self->moving = false;
  if (mg_span_is_empty (self->held) || !mg_session_can_edit (session))
    return FALSE;
  self->factor = mg_span_length (mg_rhythm_map_span (get_rhythm (lane), self->held))
                 / mg_span_length (self->held);
  mg_view_mark (session->view, self->held.start, self->held.end);
  return TRUE;
}

static void
drag (MgLane *lane, const MgPointer *from, const MgPointer *to)
{
  MgRhythmLane *self = MG_RHYTHM_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);
  double factor = self->factor + (to->time - from->time) / mg_span_length (self->held);

  if (!self->moving && mg_session_need_variant (session) >= 0)
    mg_document_begin_gesture (session->document);
  self->moving = true;
  if (mg_document_in_gesture (session->document)
      && mg_melodies_get_variant (session->melodies) >= 0)
    mg_document_stretch_variant (session->document,
                                 (guint) mg_melodies_get_variant (session->melodies), self->held,
                                 round (100 * factor) / 100);
}

static void
release (MgLane *lane, G_GNUC_UNUSED const MgPointer *pointer, G_GNUC_UNUSED gboolean moved)
{
  mg_document_end_gesture (mg_lane_get_session (lane)->document);
  mg_session_hear_variant (mg_lane_get_session (lane), MG_RHYTHM_LANE (lane)->held);
}

static void
follow_melodies (MgLane *lane, MgMelodies *melodies)
{
  gtk_widget_set_visible (GTK_WIDGET (lane), mg_melodies_shows_variants (melodies));
  mg_lane_repaint (lane);
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_listen (session->melodies, "changed", follow_melodies, lane);
  gtk_widget_hide (GTK_WIDGET (lane));
}

static void
mg_rhythm_lane_class_init (MgRhythmLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  lane->title = N_ ("Rhythm");
  lane->height = 46;
  lane->menu = "variant";
  lane->attach = attach;
  lane->paint = paint;
  lane->grab = grab;
  lane->drag = drag;
  lane->release = release;
}

static void
mg_rhythm_lane_init (MgRhythmLane *self)
{
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "ew-resize");
}
