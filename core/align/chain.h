/* The best way through a chain of sounds, in their order, by Viterbi's algorithm within a beam. */
#pragma once

#include "align/acoustic.h"

/* A part of a phone, or a pause. */
typedef struct
{
  float model[MG_FRAME_WIDTH];    /* of any speaker */
  float expected[MG_FRAME_WIDTH]; /* of this speaker */
  float holding;                  /* the cost of each frame, beside its distance */
  float entering;
  float length;    /* the frames that its whole phone should last; 0 for any number */
  int phone;       /* -1 for a pause */
  int part;        /* as in align/pronunciation.h, unless it is a pause */
  int kind;        /* the same for the same part of the same phone; 0 for silence */
  bool optional;   /* two such are never neighbours */
  MgFrames cue;    /* outside these it costs more; if there are none, anywhere will do */
  MgFrames frames; /* the result */
} MgLink;

/* What @frame costs more if it lies outside @cue. */
float mg_cue_get_cost (MgFrames cue, int frame);

/* Shares @frames of @cepstra out among @links. If there are too few, some get none. Time and memory
 * grow with the frames alone. There must be a link, and @frames must lie within @cepstra. */
void mg_chain_align (MgLink *links, int n_links, const MgSeries *cepstra, MgFrames frames);
