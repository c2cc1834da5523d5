/* What the tests share. Anything here that fails, fails the test. */
#pragma once

#include "base/error.h"
#include "document/edits.h"
#include "playback/version.h"
#include "storage/source.h"

#include <sndfile.h>
#include <string.h>

/* Real speech, from Debian's pocketsphinx-testdata: 7.1 s of a man reading Jane Austen. */
#define SPEECH                                                                                     \
  "/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-0870.wav"

#define SPEECH_TEXT                                                                                \
  "And Mr. John Dashwood had then leisure to consider how much there might be prudently in his power to do for them."

/* 3 s of the same reader: “he was not an ill disposed young man”. */
#define SENTENCE                                                                                   \
  "/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-0880.wav"

#define assert_near(value, expected, tolerance)                                                    \
  g_assert_cmpfloat_with_epsilon (value, expected, tolerance)

#define assert_in_tune(hz, expected, semitones)                                                    \
  assert_near (mg_semitones (hz, expected), 0, semitones)

#define assert_contains(text, part)                                                                \
  G_STMT_START                                                                                     \
  {                                                                                                \
    const char *const whole_ = (text);                                                             \
    const char *const part_ = (part);                                                              \
                                                                                                   \
    g_assert_cmpstr (strstr (whole_, part_) != NULL ? part_ : whole_, ==, part_);                  \
  }                                                                                                \
  G_STMT_END

#define CHOICE(...)                                                                                \
  ((MgChoice){ (const guint[]){ __VA_ARGS__ }, G_N_ELEMENTS (((const guint[]){ __VA_ARGS__ })) })

/* Each test runs in an empty folder of its own, so files can have plain names. */
void tests_begin (int *argc, char ***argv);
void add_test (const char *name, void (*test) (void));

/* Frees @memory when the test ends, and returns it. */
gpointer keep (gpointer memory);

void write_bytes (const char *path, gconstpointer data, gsize size);
void write_text (const char *path, const char *text);
const char *read_text (const char *path);
void copy_file (const char *from, const char *to);
gboolean exists (const char *path);

typedef struct
{
  int status;
  const char *out;
  const char *err;
} Outcome;

/* The command is split into words as a shell would. */
Outcome run (const char *format, ...) G_GNUC_PRINTF (1, 2);
Outcome run_cli (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* These must succeed, and return what was printed. */
const char *cli (const char *format, ...) G_GNUC_PRINTF (1, 2);
const char *praat (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Runs R code, which must succeed, and returns what it printed. */
const char *rscript (const char *code);

/* Praat's F0 for a sound file: a judge that owes nothing to our tracker. */
MgTrack *praat_pitch (const char *path, double floor, double ceiling);

typedef struct
{
  float *samples; /* kept until the test ends */
  int length;
  int rate;
} Wave;

/* Hertz at a time; 0 for silence. */
typedef double (*Melody) (double time);

/* A vowel with exactly that melody. */
Wave sing (Melody melody, double duration, int rate);
void add_noise (Wave wave, double amplitude);

/* Three syllables in 2 s, gliding between 110 and 190 Hz. */
double phrase (double time);

/* 4.4 s on two channels, each of which hears the other's voice at @leak. The low voice speaks from
 * 0.2 to 1.4 s and from 2.8 to 4.2 s, and the high one from 1.8 to 3.2 s. */
double low_voice (double time);
double high_voice (double time);
void write_two_voices (const char *path, double leak);

/* Says SENTENCE along straight lines through @points: pairs of seconds and semitones above @key. */
void say_sentence (const char *path, double key, const char *points);
void write_sentence_words (const char *path);

/* Its early accent is on “not”, and its late one on “disposed”. */
#define FALL "0 1 2.35 2 2.65 -5"
#define RISE "0 1 2.35 0 2.65 8"
#define EARLY_ACCENT "0.5 0 0.7 8 1.1 0 2.35 0 2.65 -3"
#define LATE_ACCENT "1.5 0 1.8 8 2.15 0 2.35 0 2.65 -3"

/* @samples are interleaved; @format is libsndfile's. */
void write_sound (const char *path, Wave wave, int n_channels, int format);
void write_wav (const char *path, Wave wave);
Wave read_sound (const char *path);
/* The same samples at another rate: as a tape that runs @speed times as fast. */
void write_faster (const char *from, const char *to, double speed);
MgSound *open_sound (const char *path);
double rms (const float *samples, int length);

/* The share of @melody's frames, away from its edges, on which @track is within @semitones. */
double share_in_tune (const MgTrack *track, Melody melody, double semitones);

/* Fully analysed, with the default settings. */
MgSource *analyse (const char *path);

/* The same, ready for editing. */
MgDocument *open_document (const char *path);

/* The state that a draft holds, made from @source, which must be analysed. */
MgState *read_draft (const MgSource *source, const char *path, GError **error);

void write_document (const MgState *state, const char *path);

/* Those versions of @state, for playing in turn; kept until the test ends. The list ends with NULL.
 */
GPtrArray *make_turns (const MgState *state, const MgVersion *first, ...) G_GNUC_NULL_TERMINATED;

void assert_same_targets (const MgTargets *a, const MgTargets *b);
void assert_same_tiers (const MgTiers *a, const MgTiers *b);

/* A tier "words" over the test speech, whose labels would trouble a spreadsheet and XML. */
void write_words (const char *path);
