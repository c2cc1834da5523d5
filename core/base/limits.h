/* What Melograph refuses to read, so that a damaged file cannot exhaust the machine. */
#pragma once

#include <glib.h>

#define MG_MAX_HOURS 12
#define MG_MAX_SECONDS (MG_MAX_HOURS * 3600.0)
#define MG_MAX_CHANNELS 64
#define MG_MAX_SPEAKERS 64
#define MG_MIN_RATE 4000
#define MG_MAX_RATE 384000
#define MG_MAX_TEXT_BYTES ((gsize) 1 << 30)
#define MG_MAX_TIERS 1000
#define MG_MAX_JSON_DEPTH 64

/* Seconds from one F0 frame to the next. */
#define MG_MIN_STEP 0.0005
#define MG_MAX_STEP 0.1

/* A pitch in a file must lie between these. */
#define MG_MIN_HZ 1.0
#define MG_MAX_HZ 20000.0
