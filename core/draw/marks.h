/* Targets and their tones. What was set by hand is solid, and what is automatic is open; a target
 * that has moved, by hand or by refinement, is a diamond. */
#pragma once

#include "document/edits.h"
#include "draw/canvas.h"

/* Whether the targets on the axis are far enough apart to be drawn, and to be pointed at. */
gboolean mg_marks_have_room (const MgTimeAxis *axis, const MgTargets *targets);

void mg_draw_targets (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTargets *targets,
                      MgChoice selected);

/* Fills a lane of its own. */
void mg_draw_tones (const MgCanvas *canvas, const MgTargets *targets, MgChoice selected);
