#include "draw/rulers.h"
#include "timeline/lanes.h"

struct _MgRulerLane
{
  MgLane parent;
};

G_DEFINE_FINAL_TYPE (MgRulerLane, mg_ruler_lane, MG_TYPE_LANE)

static void
paint (G_GNUC_UNUSED MgLane *lane, const MgCanvas *canvas)
{
  mg_draw_time_ruler (canvas);
}

static void
mg_ruler_lane_class_init (MgRulerLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  lane->title = N_ ("Time");
  lane->height = 26;
  lane->paint = paint;
}

static void
mg_ruler_lane_init (G_GNUC_UNUSED MgRulerLane *self)
{
}
