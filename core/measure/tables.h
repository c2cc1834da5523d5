/* For measurer.c: the kinds of table, and what they share. */
#pragma once

#include "measure/measurer.h"
#include "measure/statistics.h"

/* Decimals. */
enum
{
  MG_SECONDS = 4,
  MG_HERTZ = 2,
  MG_SEMITONES = 3,
  MG_SHARE = 4,
  MG_RATE = 2,
  MG_COUNT = 0,
};

/* The work on one recording. */
typedef struct
{
  const MgMeasurer *measurer;
  const MgSubject *subject;
  const MgState *state;
  MgOwnTier own; /* that of the criteria; its tier may be NULL */
  MgOwnTier words;
  MgOwnTier syllables;
  GArray *with;   /* of MgOwnTier */
  GArray *tokens; /* of MgToken */
  GPtrArray *rows;
  GError *error;
} MgMeasuring;

typedef struct
{
  const char *columns;      /* joined by commas */
  const char *tier_columns; /* after those, if there is a tier */
  void (*fill) (MgMeasuring *measuring);
} MgTableKind;

extern const MgTableKind mg_target_kind;
extern const MgTableKind mg_interval_kind;
extern const MgTableKind mg_point_kind;
extern const MgTableKind mg_hit_kind;
extern const MgTableKind mg_recording_kind;

/* Adds a row with its first cells. The kind puts its own, and then ends the row. */
MgRow *mg_measuring_begin_row (MgMeasuring *measuring, MgSpan span);

/* Puts the cells that follow the kind's own, as measured over @span. */
void mg_measuring_end_row (MgMeasuring *measuring, MgRow *row, MgSpan span);

/* These append two cells, or one. A pitch of 0 is missing. */
void mg_measuring_put_pitch (const MgMeasuring *measuring, MgRow *row, double hz);
void mg_measuring_put_label (MgRow *row, const MgItem *item);

/* Appends "excursion", "slope" and "peak_velocity". */
void mg_measuring_put_movement (MgRow *row, MgMovement movement);
