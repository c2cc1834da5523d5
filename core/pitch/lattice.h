/* Each frame's F0 candidates with their costs: all that is needed to choose another path, in
 * another range, without reading the sound again. Frames are as in our own tracks. */
#pragma once

#include <glib.h>
#include <math.h>

#define MG_N_CANDIDATES 4

/* The voices that the tracker can follow. */
#define MG_LOWEST_F0 50.0
#define MG_HIGHEST_F0 1000.0

/* A pitch is in quarter cents above 1 Hz, and a cost in 256ths of a nat. Whole numbers keep the
 * lattice small, and the same after saving as before. */
#define MG_PITCH_OCTAVE 4800
#define MG_COST_UNIT 256

typedef struct
{
  guint16 pitch[MG_N_CANDIDATES]; /* 0: no candidate */
  guint16 cost[MG_N_CANDIDATES];  /* of this candidate, given that the frame is voiced */
  gint16 voicing;                 /* how much more it costs to call the frame unvoiced */
} MgLatticeFrame;

/* Its pitch; 0 if it has no candidate. */
static inline int
mg_lattice_frame_find_likeliest (const MgLatticeFrame *frame)
{
  int best = 0;

  for (int k = 1; k < MG_N_CANDIDATES; k++)
    if (frame->cost[k] < frame->cost[best])
      best = k;
  return frame->pitch[best];
}

typedef struct
{
  int length;
  double hum; /* the strongest line of the mains hum that was left out, in hertz; 0 if none */
  MgLatticeFrame frames[];
} MgLattice;

/* A lattice does not change once it is shared. */
static inline MgLattice *
mg_lattice_new (int length)
{
  MgLattice *lattice =
      g_atomic_rc_box_alloc0 (sizeof (MgLattice) + sizeof (MgLatticeFrame) * (gsize) length);

  lattice->length = length;
  return lattice;
}

static inline MgLattice *
mg_lattice_ref (MgLattice *lattice)
{
  return g_atomic_rc_box_acquire (lattice);
}

static inline void
mg_lattice_unref (MgLattice *lattice)
{
  g_atomic_rc_box_release (lattice);
}

static inline guint16
mg_pitch_from_hz (float hz)
{
  float pitch = MG_PITCH_OCTAVE * log2f (MAX (hz, 1));

  return (guint16) lrintf (MIN (pitch, G_MAXUINT16));
}

static inline float
mg_pitch_to_hz (int pitch)
{
  return pitch > 0 ? exp2f ((float) pitch / MG_PITCH_OCTAVE) : 0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgLattice, mg_lattice_unref)
