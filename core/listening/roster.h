/* Who has begun a test. Its folder's listeners.csv has each one's place in the order, which is
 * given before the first answer, so that people who start together get different ones. */
#pragma once

#include "formats/sheet.h"
#include "listening/design.h"

/* With a row also for each who has answers and is not in that file. It reads the disk. */
MgSheet *mg_roster_read (const MgDesign *design, const char *folder, GError **error);

/* The row of just that name, or of the first that differs from it only in case and accents; else
 * -1. */
int mg_roster_find (const MgSheet *roster, const char *listener);
int mg_roster_find_similar (const MgSheet *roster, const char *listener);

/* 0 if it is not a number. */
guint mg_roster_get_order (const MgSheet *roster, guint row);
guint mg_roster_find_next_order (const MgSheet *roster);

/* Adds a row, and writes the file. @background has an answer to each question. */
gboolean mg_roster_add (MgSheet *roster, const MgDesign *design, const char *listener, guint order,
                        const char *const *background, GError **error);

/* That of a listener's answers: made from the name, so that no name can choose it. Free the result.
 */
char *mg_roster_locate_answers (const char *folder, const char *listener);

/* The time in UTC, as the tables have it. Free the result. */
char *mg_roster_format_now (void);
