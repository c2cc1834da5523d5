/* Making sense of targets and tones that come back from another program, rounded and with no word
 * of what was done by hand. */
#pragma once

#include "melody/targets.h"

/* Whether two lists are the same, but for rounding to whole milliseconds and hertz. */
gboolean mg_reconcile_agree (const MgTargets *a, const MgTargets *b);

/* @incoming, where a target that is in @current is taken from there as it is, and one that is not
 * in @automatic either counts as placed by hand. New targets are coded under @voice. @current may
 * be NULL. */
MgTargets *mg_reconcile_targets (const MgTargets *incoming, const MgTargets *current,
                                 const MgTargets *automatic, MgRegister voice);

/* Gives the targets that are among @labelled their tones from there. One that INTSINT would not
 * have chosen under @voice was set by hand, and is pinned. With @only_by_hand, only those are
 * given. */
void mg_reconcile_tones (MgTargets *targets, const MgTargets *labelled, MgRegister voice,
                         gboolean only_by_hand);

/* Gives each target of @rounded that is also in @exact its values from there. */
void mg_reconcile_precision (MgTargets *rounded, const MgTargets *exact);
