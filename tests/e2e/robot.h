/* Works the real editor from outside, with a real pointer and real keys, under desktop.sh. */
#pragma once

#include "support/support.h"

#define PATIENCE ((gint64) 60 * G_USEC_PER_SEC)

/* Waits for a condition, and fails the test if it does not come. */
#define await(condition)                                                                           \
  for (gint64 deadline = g_get_monotonic_time () + PATIENCE; !(condition); g_usleep (50000))       \
    if (g_get_monotonic_time () > deadline)                                                        \
  give_up (G_STRLOC, #condition)

void give_up (const char *place, const char *condition);

/* @file may be NULL. Returns once the window has the focus. */
void start_editor (const char *file);

/* Copies the test speech to @name, opens it, and waits for its analysis. */
void open_speech (const char *name);

/* Asks it to quit. It must exit cleanly, having printed nothing. */
void quit_editor (void);
void await_exit (void);
void kill_editor (void);

/* The words of an xdotool command. These return once the editor has dealt with them. */
void xdo (const char *format, ...) G_GNUC_PRINTF (1, 2);
void press (const char *keys);

/* Types into the field that has the focus, and presses Return. */
void enter (const char *text);

typedef struct
{
  int x;
  int y;
} Point;

/* The middle of all that has the colour 0xRRGGBB on the screen; x is -1 if nothing has. */
Point find_colour (guint32 colour);

/* Selects a target by keys, counting from 0, and finds it on the screen. */
Point select_target (int index);

/* The height of the tones on the screen. */
int find_tone_lane (void);

/* Never soon enough after another to make a double click with it. */
void click (Point point, int button);
void double_click (Point point);

/* Leaves the button down. */
void begin_drag (Point from, int dx, int dy);
void drag (Point from, int dx, int dy);

void activate (const char *detailed_action);
gboolean is_enabled (const char *action);
gboolean has_window (const char *title);

/* Waits for a window, and for it to take keys. */
void enter_window (const char *title);
const char *get_title (void);

/* Whether the window shows a notice with this tint. */
gboolean shows_notice (guint32 tint);

#define INFO_TINT 0xd6e4f6
#define WARNING_TINT 0xf4e7c5
#define ERROR_TINT 0xf5d2d3

/* Enters a path into the file chooser with this title. */
void choose_file (const char *title, const char *path);

/* Saves with Ctrl+S, and reads the document. */
MgState *save (const char *path);

/* Sends the editor a signal. */
void signal_editor (int number);

/* Waits until nothing is playing, and starts to record the room. */
void start_listening (void);

/* The same, but at once. */
void start_overhearing (void);

/* Waits until @seconds have been heard since the first sound, and returns those. */
Wave finish_listening (double seconds);
