/* The one reader of Praat's files. Its long, short and binary forms hold the same values in the
 * same order, so a format only says what comes next. After the first fault, reading gives harmless
 * values, and the fault is kept. */
#pragma once

#include "base/error.h"
#include "base/units.h"

#include <stdbool.h>

typedef struct
{
  char *class_name; /* without its version */
  int version;
  bool chronological; /* a TextGrid in time order, which has no class name of its own */
  char *place;        /* where a format is, for a message: "inside tier …" */
  GError *error;

  /* Private. */
  const char *path;
  GBytes *bytes;
  char *text; /* NULL in a binary file */
  const char *at;
  const char *end;
  guint line;
  GString *string;
} MgPraatReader;

/* Reads the header. A text that has none gives a NULL class name and leaves @text untouched; one
 * of a class other than @wanted is a fault. @encoding may be NULL, for a guess. Clear @reader
 * whatever this returns. */
gboolean mg_praat_open (MgPraatReader *reader, const char *path, const char *wanted,
                        const char *encoding, GError **error);
void mg_praat_clear (MgPraatReader *reader);
gboolean mg_praat_finish (MgPraatReader *reader, GError **error);

/* Records a fault at the current line. */
void mg_praat_reject (MgPraatReader *reader, MgError code, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* NaN for --undefined--. */
double mg_praat_real (MgPraatReader *reader);

/* These must be within the limits. */
double mg_praat_time (MgPraatReader *reader);
MgSpan mg_praat_span (MgPraatReader *reader);

/* @n_bytes is its size in a binary file. Never allocate by it. */
guint mg_praat_count (MgPraatReader *reader, int n_bytes);

/* <exists> or <absent>. */
gboolean mg_praat_exists (MgPraatReader *reader);

/* Valid until the next string. @n_bytes is the size of its length in a binary file. */
const char *mg_praat_string (MgPraatReader *reader, int n_bytes);

gboolean mg_praat_at_end (MgPraatReader *reader);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgPraatReader, mg_praat_clear)
