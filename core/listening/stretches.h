/* The parts of a stimulus that a listener can mark. */
#pragma once

#include "listening/design.h"

/* What can be marked in a stimulus: its words, or else equal stretches of time such as "1.0-1.5s".
 * @duration is in seconds. @seconds receives their length, or 0 for words. Free the list. */
GStrv mg_stretches_list (const MgStimulus *stimulus, double duration, double *seconds);

/* Those that are flagged, as a new string such as "#2:the #3:atom". */
char *mg_stretches_format (const char *const *stretches, const bool *flags);
