/* Shared by the pitch lane's painting and its gestures. */
#pragma once

#include "timeline/lanes.h"

/* How near the pointer must be to a target, in points. */
#define MG_TARGET_REACH 11

typedef enum
{
  MG_GRIP_NONE,
  MG_GRIP_TARGET,
  MG_GRIP_HANDLE, /* a target of the variant that is being tried */
  MG_GRIP_LINE,   /* T, M or B */
  MG_GRIP_BAND,   /* a rubber band */
} MgGrip;

typedef struct
{
  MgState *state; /* that it was made for */
  MgMomelTrace *trace;
} MgWorkings;

struct _MgPitchLane
{
  MgLane parent;

  MgGrip grip; /* what the pointer holds, or would if it were pressed */
  int target;
  MgTarget held; /* the handle, as it was when it was pressed */
  MgTone line;
  bool moving;
  MgBox band;

  MgWorkings workings;
  MgTask *tracing;
  double median;
  double pointer_y;
  GArray *creak; /* of MgSpan, or NULL */
};

MgPitchAxis mg_pitch_lane_get_axis (MgLane *lane);

void mg_pitch_lane_hover (MgLane *lane, const MgPointer *pointer);
gboolean mg_pitch_lane_point_out (MgLane *lane, const MgPointer *pointer);
gboolean mg_pitch_lane_grab (MgLane *lane, const MgPointer *pointer);
void mg_pitch_lane_drag (MgLane *lane, const MgPointer *from, const MgPointer *to);
void mg_pitch_lane_release (MgLane *lane, const MgPointer *pointer, gboolean moved);
