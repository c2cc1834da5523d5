/* Results go to standard output; messages and progress go to standard error. Any thread may call
 * these. */
#pragma once

#include "base/job.h"
#include "cli/command.h"

/* Writes @text as it is, in UTF-8. A failure is reported when the program ends. */
void mg_terminal_put (const char *text);

/* The same with \\, \n and \t escaped, for a cell of a tab-separated row. */
void mg_terminal_put_cell (const char *text);

void mg_terminal_say (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Says what went wrong, with the flag that would help, and returns MG_EXIT_FAILED. */
MgExit mg_terminal_fail (const GError *error);

/* Says once for each file which encoding was guessed. */
void mg_terminal_tell_of_encoding (const char *path, const char *encoding);

/* A job that draws a progress bar, if it lasts and standard error is a terminal. */
extern const MgJob mg_terminal_job;
void mg_terminal_clear_progress (void);
